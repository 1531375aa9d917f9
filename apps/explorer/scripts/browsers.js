import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const onPath = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);

export const CHROMIUM = onPath('chromium', 'chromium-browser', 'google-chrome');
export const FIREFOX = onPath('firefox-esr', 'firefox');

/** These keep each browser off the network. */
export const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
export const QUIET_PREFERENCES = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
};

export function launchChromium() {
  if (!CHROMIUM) throw new Error('there is no chromium on PATH');
  return chromium.launch({ executablePath: CHROMIUM, args: QUIET_FLAGS });
}
