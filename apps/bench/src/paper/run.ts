export interface PaperFlags {
  out: string;
  study?: string[];
  figure?: string[];
}

export async function run(_flags: PaperFlags): Promise<void> {
  throw new Error('the paper benchmark is not written yet');
}
