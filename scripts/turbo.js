// turbo without telemetry, which only the environment can turn off for a project.
process.env.TURBO_TELEMETRY_DISABLED = '1';
process.env.TURBO_TELEMETRY_MESSAGE_DISABLED = '1';
await import('turbo/bin/turbo');
