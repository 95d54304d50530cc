import { pino } from 'pino';
import { connectToRedis, type RedisOptions } from '../../quota/redis/connection.js';
import { adviceOnCertificate } from './certificates.js';
import { report } from './report.js';

export async function checkRedis(options: RedisOptions): Promise<void> {
  const connection = await connectToRedis(options, pino({ level: 'silent' }));
  const fault = connection.fault();
  connection.close();
  const { host } = new URL(options.url);
  if (!fault) return report('ok', 'Redis', `Reached ${host}, with every permission needed.`);
  const lines = [`${host} cannot be used: ${fault}.`, adviceOnCertificate(fault)];
  report('FAIL', 'Redis', lines.filter(Boolean).join('\n'));
}
