/** The protocol's types of error, each with its usual HTTP status. */
const STATUS = {
  InvalidInput: 400,
  ModelNotFound: 400,
  UnsupportedFeature: 400,
  InvalidOutput: 500,
} as const;

/** Why a request gets no answer. */
export class Refusal extends Error {
  readonly type: keyof typeof STATUS;
  readonly status: number;

  constructor(type: keyof typeof STATUS, message: string, status: number = STATUS[type]) {
    super(message);
    this.type = type;
    this.status = status;
  }
}
