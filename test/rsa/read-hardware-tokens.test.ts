import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readHardwareTokens } from '../../src/rsa/read-hardware-tokens.js';

const token = (tokenSerialNumber, more) => ({ tokenSerialNumber, deviceType: 'SID700', ...more });
const phone = { id: 'p', name: 'Phone', deviceType: 'iOS', tokenSerialNumber: null };
const serialsIn = (body) => readHardwareTokens(body).map((found) => found.tokenSerialNumber);

test.each([
  [{ sidTokens: [] }, []],
  [{ sidTokens: [], devices: [phone], fidoTokens: null }, []],
  [{ sidTokens: [], devices: [{ ...phone, tokenSerialNumber: '5', app: { serial: '6' } }] }, []],
  [{ sidTokens: [], devices: [{ id: 'b', deviceType: 'BROWSER', deviceSerialNumber: '7' }] }, []],
  [{ sidTokens: [], devices: [{ id: 'a', deviceType: 'SecurID for Android' }] }, []],
  [{ sidTokens: [], fidoTokens: [{ id: 'f', deviceType: 'FIDO Token', tokenSerialNumber: null }] }, []],
  [{ sidTokens: [token('1')], devices: [{ ...phone, tokenSerialNumber: '5' }] }, ['1']],
  [{ sidTokens: [], oathTokens: [], next: null }, []],
  [{ sidTokens: [token('007'), token('008')], devices: [phone] }, ['007', '008']],
  [{ fidoTokens: [token('2'), token('1')], sidTokens: [token('1')] }, ['1', '2']],
  [{ sidTokens: [], oathTokens: [token('3')] }, ['3']],
  [{ devices: [token('4')] }, ['4']],
  [{ sidTokens: [token(null), token(undefined)] }, [null, null]],
])('%j has the tokens %j', (body, serials) => {
  expect(serialsIn(body)).toEqual(serials);
});

test.each([
  [undefined],
  [[]],
  [[token('1')]],
  [{}],
  [{ devices: [], fidoTokens: [] }],
  [{ sidTokens: null }],
  [{ sidTokens: token('1') }],
  [{ sidTokens: [], tokens: [{ serial: '1' }] }],
  [{ sidTokens: [], error: 'Try later' }],
  [{ sidTokens: [], devices: { items: [token('1')] } }],
  [{ sidTokens: [], devices: [[token('1')]] }],
  [{ sidTokens: [], devices: [{ id: 'x', deviceType: 'SecurID DS100' }] }],
  [{ sidTokens: [], fidoTokens: [{ id: 'x', deviceType: 'sid_700' }] }],
  [{ sidTokens: [], devices: [{ id: 'x', deviceType: 'OATH HOTP' }] }],
  [{ sidTokens: [], devices: [{ id: 'x', details: { deviceType: 'SID700' } }] }],
  [{ sidTokens: [], devices: [{ id: 'x', deviceSerialNumber: '1' }] }],
  [{ sidTokens: [], devices: [{ id: 'x', deviceType: 'New', credentials: [{ otp: { serialNumber: 1 } }] }] }],
  [{ sidTokens: [token('1'), null] }],
  [{ sidTokens: ['000123'] }],
  [{ sidTokens: [{ message: 'Try later' }] }],
])('%j cannot be read, and is never []', (body) => {
  expect(() => readHardwareTokens(body)).toThrow(expect.objectContaining({ reason: 'unreadable' }));
});

test('any JSON beside an empty sidTokens is [] only where it is empty', () => {
  const property = fc.property(fc.jsonValue(), (value) => {
    const read = () => readHardwareTokens({ sidTokens: [], unknown: value });
    if (['null', '""', '[]', '{}'].includes(JSON.stringify(value))) expect(read()).toEqual([]);
    else expect(read).toThrow();
  });
  fc.assert(property, { seed: 700, numRuns: 500 });
});
