import type { IncomingHttpHeaders } from 'node:http';
import { isIPv4 } from 'node:net';
import { Refusal } from './refusal.ts';

export function isLoopback(address: string): boolean {
  const plain = address.replace(/^::ffff:/, '');
  return address === '::1' || (isIPv4(plain) && plain.startsWith('127.'));
}

/** `authority` is a name or an address, perhaps with a port. */
function isLocal(authority: string, ownName: string): boolean {
  const [, inBrackets, name = inBrackets] =
    /^(?:\[([^\]]+)\]|([^:]+))(?::\d+)?$/.exec(authority.toLowerCase()) ?? [];
  return name !== undefined && (name === 'localhost' || name === ownName.toLowerCase() || isLoopback(name));
}

/**
 * Any web page can make a browser post to loopback, and can read the reply if its own name is made to resolve there.
 * The first shows in Origin, and the second in Host.
 */
export function checkLocal({ host = '', origin }: IncomingHttpHeaders, ownName: string): void {
  const foreign = (header: string): Refusal =>
    new Refusal(
      'InvalidInput',
      `this server answers only local requests, and the ${header} header is not local`,
      403,
    );
  if (!isLocal(host, ownName)) throw foreign('Host');
  if (origin !== undefined && !isLocal(/^https?:\/\/(.*)$/.exec(origin)?.[1] ?? '', ownName))
    throw foreign('Origin');
}
