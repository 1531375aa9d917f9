import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { until } from '../test/sweeps.ts';

async function freePorts(): Promise<number[]> {
  const servers = [createServer(), createServer()];
  await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function configuration(home: string, host: string, [controllerPort, nodePort]: number[]): string {
  return `
ClusterName=cggl
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=${home}/munge.socket
StateSaveLocation=${home}/state
SlurmdSpoolDir=${home}/spool
SlurmctldPidFile=${home}/slurmctld.pid
SlurmdPidFile=${home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
ReturnToService=2
KillWait=1
MaxArraySize=4
NodeName=${host} NodeAddr=127.0.0.1 CPUs=4 RealMemory=4000
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=other Nodes=ALL State=UP
`;
}

/** Starts a Slurm of one node on loopback, with its own configuration, ports and munge key. */
export async function startSlurm() {
  if (userInfo().uid !== 0) throw new Error('slurmd needs root; run this test as root');
  // The daemons listen at the address of the host's name.
  const { address } = await lookup(hostname(), 4);
  if (address !== '127.0.0.1')
    throw new Error(
      `${hostname()} is ${address}; map it to 127.0.0.1 in /etc/hosts, so that Slurm stays on loopback`,
    );
  const home = fs.mkdtempSync(join(tmpdir(), 'cggl-slurm-'));
  fs.chmodSync(home, 0o755);
  for (const name of ['state', 'spool']) fs.mkdirSync(join(home, name));
  fs.writeFileSync(join(home, 'munge.key'), randomBytes(128), { mode: 0o600 });
  fs.writeFileSync(
    join(home, 'slurm.conf'),
    configuration(home, hostname().split('.')[0], await freePorts()),
  );
  const own = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH)_/.test(name));
  const env = {
    ...Object.fromEntries(own),
    SLURM_CONF: join(home, 'slurm.conf'),
    PATH: `${process.env.PATH}:/usr/sbin`,
  };

  const daemons: ChildProcess[] = [];
  const ask = (program: string, ...words: string[]) =>
    spawnSync(program, words, { env, encoding: 'utf8' }).stdout ?? '';
  async function launch(program: string, ...words: string[]) {
    const log = fs.openSync(join(home, 'daemons.log'), 'a');
    const daemon = spawn(program, words, { env, stdio: ['ignore', log, log] });
    await once(daemon, 'spawn').catch(() => {
      throw new Error(`cannot run ${program}; install Debian's slurm-wlm and munge`);
    });
    daemons.unshift(daemon);
  }
  async function stop() {
    for (const daemon of daemons) {
      if (daemon.exitCode !== null || daemon.signalCode !== null) continue;
      daemon.kill('SIGKILL');
      await once(daemon, 'exit');
    }
    fs.rmSync(home, { recursive: true, force: true });
  }

  try {
    const files = ['key', 'pid', 'seed'].map((kind) => `--${kind}-file=${home}/munge.${kind}`);
    await launch('munged', '--foreground', `--socket=${home}/munge.socket`, ...files);
    await until('munged', () => fs.existsSync(join(home, 'munge.socket')));
    await launch('slurmctld', '-D');
    await launch('slurmd', '-D');
    await until('an idle node', () => ask('sinfo', '--noheader', '--format=%t').startsWith('idle\n'), 200);
  } catch (error) {
    console.error(fs.readFileSync(join(home, 'daemons.log'), 'utf8'));
    await stop();
    throw error;
  }
  return { env: { SLURM_CONF: env.SLURM_CONF }, ask, stop };
}
