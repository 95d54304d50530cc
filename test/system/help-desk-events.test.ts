import { expect, test } from 'vitest';
import { openSandboxDesk, openScriptedDesk } from '../support/desk.js';
import { createGate, healthyReply, reply, signInEvent } from '../support/rsa.js';

const ERRORS = 'Errors in the last 24 hours';

test('a healthy account is "no cause" only with no recent error, and the page gives RSA\'s words and no advice', async () => {
  let events = [];
  const { search, screen, blockers, region, rows, button, expectAccessible } = await openScriptedDesk(
    (call) => (call.isEvents ? reply(200, events) : healthyReply(call)),
  );
  const error = (minutes, text) => signInEvent(minutes, 'error', text);
  const notice = (minutes, text) => signInEvent(minutes, 'notice', text);
  const HAD_ERRORS = 'Recent sign-ins had errors.';

  for (const [given, headline, summary] of [
    [[], 'No cause found here.', 'RSA lists no recent events.'],
    [[error(1500, 'Old')], 'No cause found here.', 'None. Newest event: Old 25 hours ago'],
    [
      [error(7, 'Wrong passcode'), error(6, 'Wrong passcode'), notice(5, 'Method now locked')],
      HAD_ERRORS,
      'Wrong passcode 6 minutes ago Newest event: Method now locked 5 minutes ago',
    ],
    [
      [error(130, 'Method locked'), notice(70, 'Password accepted')],
      HAD_ERRORS,
      'Method locked 2 hours ago Newest event: Password accepted 1 hour ago',
    ],
    [
      [error(9, 'Fourth'), error(8, '<b>Third</b>'), error(7, 'Password expired'), error(6, 'Failed')],
      HAD_ERRORS,
      'Failed 6 minutes ago Password expired 7 minutes ago <b>Third</b> 8 minutes ago Newest event: Failed 6 minutes ago',
    ],
    [
      [{ ...error(0, 'Undated'), eventCode: 35, eventLogDate: 'soon' }],
      HAD_ERRORS,
      'Undated Time not known Newest event: Undated Time not known',
    ],
    [
      [signInEvent(5, null, 'Refused')],
      'Recent events are unclear.',
      'Some events have no known level, so read the table below. Newest event: Refused 5 minutes ago',
    ],
  ]) {
    events = given;
    await search('ana');
    // How long the test has taken by now may add to the minutes.
    const pattern = summary.replace(/\d+ minutes/g, '\\d+ minutes');
    await expect.poll(() => region(ERRORS)).toMatch(new RegExp(`^${ERRORS} ${pattern}$`));
    expect(await blockers()).toEqual([headline]);
    expect(await screen()).not.toContain('Unlock');
  }

  events = [...Array(11).fill(notice(10, 'Accepted')), error(5, 'Timed out')];
  await button('Refresh').click();
  await expect.poll(() => rows('Sign-in events')).toHaveLength(10);
  await expectAccessible('events');
  await button('Show all 12').click();
  expect(await rows('Sign-in events')).toHaveLength(12);
});

test('the headline says that the events are loading or have failed, and "Try again" asks only for them', async () => {
  const gate = createGate();
  let events = reply(500);
  const { search, shows, screen, blockers, region, button, calls, expectAccessible } = await openScriptedDesk(
    (call) => (call.isEvents ? gate.opened.then(() => events) : healthyReply(call)),
  );
  await search('ana');
  await expect.poll(blockers).toEqual(['Checking sign-in events…']);
  gate.open();
  await expect.poll(blockers).toEqual(['Sign-in events failed to load.']);
  expect(await region(ERRORS)).toContain('RSA had an error.');
  await shows(/This person may still have events.*UPSTREAM_ERROR, request/);
  expect(await screen()).not.toContain('no recent events');
  await expectAccessible('events-failed');

  events = reply(200, []);
  calls.length = 0;
  await button('Try again').click();
  await expect.poll(blockers).toEqual(['No cause found here.']);
  expect(calls.map(({ isEvents }) => isEvents)).toEqual([true]);
});

test('a caller without the right to events is told where they are, and does not ask for them', async () => {
  const { search, shows, requests } = await openSandboxDesk({ AUTH_READ_EVENTS: '' });
  await search('password-locked');
  await shows(/No cause found here.*Sign-in events were not seen/);
  await shows(/Sign-in events Your sign-in does not allow these.*Users > User Event Monitor/);
  expect(requests.filter((sent) => sent.postData()?.includes('rsaEvents'))).toEqual([]);
});
