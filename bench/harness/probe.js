// Loaded with --import into every server, so that all are found, measured and ended in the same way.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';

const LISTENING = 'tracing:net.server.listen:asyncEnd';
const answers = new Map();
const announce = ({ server }) => process.send({ port: server.address().port });

/** For a process that sends its port by itself. */
export function stopAnnouncing() {
  unsubscribe(LISTENING, announce);
}

/** For a process that runs other programs. Left to itself, a signal would end it without the handler that ends those. */
export function exitOnSignal() {
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => process.exit(0));
}

/** Lets the bench ask this process a question, or have it do something, by name. */
export function answer(question, read) {
  answers.set(question, read);
}

answer('cpuSeconds', () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
});
answer('peakResidentBytes', () => process.resourceUsage().maxRSS * 1024);
answer('residentBytes', () => process.memoryUsage.rss());

subscribe(LISTENING, announce);
process.on('message', async ({ id, question, argument }) => {
  process.send({ id, value: await answers.get(question)(argument) });
});
// The channel closes however the bench ends, even by SIGKILL.
process.on('disconnect', () => process.exit(1));
process.channel.unref();
