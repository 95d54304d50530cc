// What the peers need to call RSA. They read the same settings as the service.
import { createPrivateKey } from 'node:crypto';
import { Agent } from 'node:http';
import { SignJWT } from 'jose';

const { accessID, accessKey, adminRestApiUrl } = JSON.parse(process.env.RSA_KEY);

// One token outlives any case, so the peers are spared even the check for its renewal.
const token = await new SignJWT({ sub: accessID, aud: adminRestApiUrl })
  .setProtectedHeader({ typ: 'JWT', alg: 'RS256' })
  .setIssuedAt()
  .setExpirationTime('59m')
  .sign(createPrivateKey(accessKey));

export const apiRoot = `${adminRestApiUrl}/v1/`;
export const headers = { authorization: `Bearer ${token}`, accept: 'application/json' };
/** As many connections as the service has calls in flight by default. */
export const MAX_CALLS = 32;
export const agent = new Agent({ keepAlive: true, maxSockets: MAX_CALLS });
export const ttlSeconds = Number(process.env.CACHE_TTL_SECONDS ?? 5);

function decodeName(name) {
  try {
    return name?.includes('%') ? decodeURIComponent(name) : name;
  } catch {
    return name;
  }
}

export const toAuthenticator = (device) => ({
  id: device.id,
  userId: device.userid,
  name: decodeName(device.name),
  rawName: device.name,
  osType: device.osType,
  capabilities: device.capabilities,
  registeredDate: device.registeredDate,
});
