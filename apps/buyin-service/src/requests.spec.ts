import {
  calendarDay,
  clock,
  day,
  deliver,
  directive,
  event,
  fail,
  offer,
  readyForAuction,
  receive,
  request,
  rows,
  run,
  stock,
  withdrawal,
} from './testing/scenario';

const convertible = { ...stock, kind: 'convertible-bond', couponRate: '1', couponDates: ['06-10', '12-10'] };
const statuses = (books) => rows(books, 'buyin-request-status', 'requestId status reason');

describe('Art. 11, the window', () => {
  it.each([
    ['06-02 13:29:59', [], 'Q rejected outside-window'],
    ['06-02 13:30:00', [], 'Q open'],
    ['06-02 14:30:00', [], 'Q open'],
    ['06-02 14:30:00.001', [], 'Q rejected outside-window'],
    ['06-06 14:00', [], 'Q rejected outside-window'],
    ['06-06 14:00', [calendarDay('06-06', true)], 'Q open'],
    ['06-02 16:30', [directive('request-window', '06-02', { from: '16:00', to: '17:00' })], 'Q open'],
    [
      '06-02 14:00',
      [directive('request-window', '06-02', { from: '16:00', to: '17:00' })],
      'Q rejected outside-window',
    ],
    ['1970-01-01 14:00', [], 'Q rejected outside-window'],
    ['2001-06-01 14:00', [], 'Q rejected no-fail'],
  ])('a request at %s with %j is %s', async (time, more, expected) => {
    expect(statuses(await run([stock, ...fail(100), ...more, request('Q', time, 100)], '06-06'))).toEqual([
      expected,
    ]);
  });

  it('answers at the time of the request, and not before', async () => {
    const books = await run(readyForAuction(100), '06-02 13:59');
    expect(books.published).toEqual([]);
    await books.send([clock('06-02 14:00')]);
    expect(rows(books, 'buyin-request-status', 'status remaining executionDate')).toEqual(['open 100 06-04']);
  });
});

describe('Art. 10, what may be requested', () => {
  it('says how much would have been accepted', async () => {
    // Only the 500 of 1 June is in its second day, and Q1 seeks 200 of it.
    const input = [
      stock,
      ...fail(500),
      receive('B2', '06-02', 900),
      request('Q1', '06-02 14:00', 200),
      request('Q2', '06-02 14:01', 400),
    ];
    const books = await run(input, '06-02');
    expect(books.standing('buyin-request-status', { reason: 'exceeds-fail' })).toMatchObject([
      { requestId: 'Q2', message: expect.stringContaining('At most 300 would have been accepted') },
    ]);
  });

  it('rejects a request in a security with no instrument', async () => {
    const books = await run([...fail(100), request('Q', '06-02 14:00', 100)], '06-02');
    expect(statuses(books)).toEqual(['Q rejected unknown-instrument']);
  });

  it.each([
    ['a report five months old still holds', fail(100, '01-05'), 'Q open'],
    [
      'a later report of nothing ends it',
      [...fail(100, '01-05'), ...fail(0, '01-05', '03-02')],
      'Q rejected no-fail',
    ],
    ['a report of a later day is not known yet', [...fail(100), ...fail(0, '06-01', '06-03')], 'Q open'],
    ['a report on a closed day is ignored', [...fail(100, '05-29'), ...fail(0, '05-29', '05-30')], 'Q open'],
    [
      'unless the day was opened',
      [...fail(100, '05-29'), ...fail(0, '05-29', '05-30'), calendarDay('05-30', true)],
      'Q rejected no-fail',
    ],
    ['a deliverer may not request', [deliver('B1', '06-01', 100)], 'Q rejected no-fail'],
  ])('%s', async (_, reports, expected) => {
    expect(statuses(await run([stock, ...reports, request('Q', '06-02 14:00', 100)], '06-02'))).toEqual([
      expected,
    ]);
  });

  // The convertible's coupon is on Wednesday 10 June, so nothing settles on the 9th.
  it.each([
    ['put-deadline', '06-04', convertible, { '06-03': '10(1)', '06-04': '10(1)' }],
    [
      'put-deadline',
      '06-04',
      { ...stock, kind: 'exchangeable-bond' },
      { '06-03': '10(1)', '06-04': '10(1)' },
    ],
    ['terms-change-eve', '06-07', convertible, { '06-04': '10(1)', '06-05': '10(1)' }],
    ['terms-change-eve', '06-04', stock, {}],
    ['record-date', '06-04', stock, {}],
    ['delisting', '06-09', stock, { '06-09': '10(2)', '06-10': '10(2)' }],
    ['put-deadline', '06-10', convertible, { '06-08': '10(3)', '06-09': '10(1)', '06-10': '10(1)' }],
    ['put-deadline', '06-10', { ...convertible, couponRate: '0' }, { '06-09': '10(1)', '06-10': '10(1)' }],
  ])('a %s on %s blacks out the days of the proviso (%#)', async (kind, date, instrument, expected) => {
    const days = ['06-02', '06-03', '06-04', '06-05', '06-08', '06-09', '06-10'];
    const requests = days.map((each) => request(each, `${each} 14:00`, 100_000));
    const books = await run([instrument, ...fail(700_000), event(kind, date), ...requests], '06-10');
    const refused = books.standing('buyin-request-status', { reason: 'blackout' });
    expect(Object.fromEntries(refused.map(({ requestId, rule }) => [requestId, rule.split(' ')[1]]))).toEqual(
      expected,
    );
  });

  it.each([
    ['9001', 'Q1 rejected blackout'],
    [undefined, 'Q1 rejected blackout'],
    ['9002', 'Q1 open'],
  ])('item (4): after a no-request directive for %s, %s', async (security, expected) => {
    const books = await run(
      [...readyForAuction(100), directive('no-request', '06-02', { security })],
      '06-02',
    );
    expect(statuses(books)).toEqual([expected]);
  });
});

describe('Art. 12, expiry', () => {
  it.each([
    ['the eve of a reverse split on a Monday', event('reverse-split', '06-08')],
    ['a delisting', event('delisting', '06-05')],
    ['the day before a put deadline', event('put-deadline', '06-08')],
    ['a day of no requests', directive('no-request', '06-05')],
  ])('%s ends what is not yet bought', async (_, cause) => {
    const books = await run(
      [...readyForAuction(300), offer('C1', '06-04 15:45', 100, '1000'), cause],
      '06-05 15:29',
    );
    expect(rows(books, 'buyin-request-status', 'status bought remaining')).toEqual(['open 100 200']);
    await books.until(day('06-08'));
    expect(rows(books, 'buyin-request-status', 'status bought remaining closedOn')).toEqual([
      'expired 100 0 06-05',
    ]);
    expect(rows(books, 'buyin-auction', 'date')).toEqual(['06-04']);
  });
});

describe('Art. 13, withdrawal', () => {
  const answers = (books) => rows(books, 'buyin-withdrawal-status', 'withdrawalId status reason');

  it.each([
    ['06-04 13:00', '06-02', [], 'W rejected too-early'],
    ['06-05 08:59:59', '06-02', [], 'W rejected outside-window'],
    ['06-05 09:00', '06-02', [], 'W accepted'],
    ['06-05 13:00', '06-02', [], 'W accepted'],
    ['06-06 10:00', '06-02', [], 'W rejected outside-window'],
    ['06-05 10:00', '06-01', [], 'W rejected no-request'],
    ['06-05 10:00', '06-01', [directive('no-withdrawal', '06-05')], 'W rejected restricted'],
    [
      '06-05 14:00',
      '06-02',
      [directive('withdrawal-window', '06-05', { from: '09:00', to: '14:00' })],
      'W accepted',
    ],
  ])('at %s, of the requests of %s, with %j: %s', async (time, requestDate, more, expected) => {
    const books = await run([...readyForAuction(100), ...more, withdrawal('W', time, requestDate)], '06-06');
    expect(answers(books)).toEqual([expected]);
  });

  it('takes the earliest day first, and all of a day', async () => {
    const requests = [
      request('Q1', '06-02 14:00', 100),
      request('Q2', '06-02 14:10', 100),
      request('Q3', '06-03 14:00', 100),
    ];
    const first = [withdrawal('W1', '06-08 09:00', '06-03'), withdrawal('W2', '06-08 09:10', '06-02')];
    const books = await run([stock, ...fail(300), ...requests, ...first], '06-08 09:10');
    expect(statuses(books)).toEqual(['Q1 withdrawn', 'Q2 withdrawn', 'Q3 open']);
    await books.send([withdrawal('W3', '06-08 09:20', '06-03'), clock('06-08 17:00')]);
    expect(answers(books)).toEqual(['W1 rejected earlier-request-open', 'W2 accepted', 'W3 accepted']);
    expect(books.standing('buyin-designation', { date: day('06-08') })).toEqual([]);
  });

  it('counts four days for a request of 12 July 2019, and three for one of the 16th', async () => {
    // The 15th is a holiday, so both counts end on the 19th.
    const books = await run(
      [
        stock,
        ...fail(200, '2019-07-11'),
        request('Q1', '2019-07-12 14:00', 100),
        request('Q2', '2019-07-16 14:00', 100),
        withdrawal('W1', '2019-07-18 10:00', '2019-07-12'),
        withdrawal('W2', '2019-07-19 10:00', '2019-07-12'),
        withdrawal('W3', '2019-07-19 10:01', '2019-07-16'),
      ],
      '2019-07-19',
    );
    expect(answers(books)).toEqual(['W1 rejected too-early', 'W2 accepted', 'W3 accepted']);
    expect(rows(books, 'buyin-request-status', 'edition executionDate')).toEqual([
      '2019-07-01 2019-07-18',
      '2019-07-16 2019-07-18',
    ]);
  });
});
