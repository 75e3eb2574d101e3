import {
  at,
  calendarDay,
  clock,
  day,
  deliver,
  directive,
  event,
  fail,
  offer,
  price,
  readyForAuction,
  receive,
  request,
  rows,
  run,
  stock,
  withdrawal,
} from './testing/scenario';

const auctioned = [...readyForAuction(200), offer('C1', '06-04 15:45', 200, '1010')];
const alerts = (books) => rows(books, 'alert', 'code date rule');
const decisions = (books) => books.published.filter(({ type }) => type !== 'alert' && type !== 'payment');

describe('after the auction', () => {
  it.each([
    ['the close is corrected', price('06-04', 'close', '1005'), ['06-04 JSCC-FAIL 16']],
    ['a final quote comes', price('06-04', 'final-quote', '900'), ['06-04 JSCC-FAIL 16']],
    ['a record date comes', event('record-date', '06-05'), ['06-04 JSCC-FAIL 16']],
    [
      'the window is moved',
      directive('offer-window', '06-04', { from: '16:30', to: '17:00' }),
      ['06-04 JSCC-FAIL 16'],
    ],
    [
      'the seller proves to be an ETF special participant',
      { type: 'participant', participant: 'C', etfSpecial: true },
      ['06-04 JSCC-FAIL 16'],
    ],
    ['the settlement day is closed', calendarDay('06-05', false), ['06-04 JSCC-FAIL 16']],
    ['the day itself is closed', calendarDay('06-04', false), ['06-04 JSCC-FAIL 16', '06-04 JSCC-FAIL 14']],
    ['the buyer proves to have delivered', deliver('A1', '06-01', 0, '06-04'), ['06-04 JSCC-FAIL 14']],
    ['the receipt is corrected', receive('B1', '06-01', 100), ['06-02 JSCC-FAIL 10', '06-04 JSCC-FAIL 14']],
    ['the offer is amended', offer('C1', '06-04 15:50', 200, '1020'), ['06-04 JSCC-FAIL 15']],
    [
      'the offer is cancelled',
      { type: 'buyin-offer', offerId: 'C1', cancelled: true },
      ['06-04 JSCC-FAIL 15'],
    ],
    [
      'the request is cancelled',
      { type: 'buyin-request', requestId: 'Q1', cancelled: true },
      ['06-02 JSCC-FAIL 10'],
    ],
    ['the request is moved to another day', request('Q1', '06-05 14:00', 200), ['06-02 JSCC-FAIL 10']],
    [
      'the request is moved to another security',
      { ...request('Q1', '06-02 14:00', 200), security: '9002' },
      ['06-02 JSCC-FAIL 10'],
    ],
  ])('%s: the decisions stand, with an alert', async (_, change, expected) => {
    const books = await run(auctioned, '06-04 16:00');
    const before = decisions(books);
    await books.send([change, clock('06-08 17:00')]);
    expect(decisions(books)).toEqual(before);
    expect(alerts(books).filter((row) => row.startsWith('changed'))).toEqual(
      expected.map((row) => `changed-after-decision ${row}`),
    );
  });

  it('says what would differ, and drops the alert when the change is undone', async () => {
    const books = await run([...auctioned, clock('06-04 16:00'), price('06-04', 'close', '1020')], '06-04');
    expect(books.standing('alert')[0]?.message).toContain(
      'Offer C1 was filled for 200, and would now be rejected as outside-band.',
    );
    await books.send([price('06-04', 'close', '1000')]);
    expect(books.standing('alert')).toEqual([]);
  });

  it('is not disturbed by duplicates or by routine reports', async () => {
    const books = await run(auctioned, '06-04 16:00');
    const before = [...books.published];
    await books.send([
      ...auctioned,
      ...fail(200, '06-01', '06-04'),
      ...fail(0, '06-01', '06-05').map((status) => ({ ...status, boughtIn: 200 })),
      deliver('D1', '06-04', 100),
      clock('06-12 17:00'),
    ]);
    expect(books.published).toEqual(before);
  });

  it('moves the cash to a settlement day that is open', async () => {
    const books = await run(
      [
        ...auctioned,
        clock('06-04 16:00'),
        calendarDay('06-05', false),
        price('06-04', 'dvp-clearing', '990'),
      ],
      '06-04',
    );
    expect(rows(books, 'payment', 'date')).toEqual(['06-08', '06-08', '06-08']);
  });

  it('takes an offer that is sent again for the next day as a new one', async () => {
    const input = [
      ...readyForAuction(200),
      offer('C1', '06-04 15:45', 100, '1000'),
      price('06-05', 'close', '1000'),
    ];
    const books = await run([...input, offer('C1', '06-05 15:45', 100, '1010')], '06-05');
    expect(rows(books, 'buyin-offer-status', 'date price filled')).toEqual([
      '06-04 1000 100',
      '06-05 1010 100',
    ]);
    expect(books.standing('alert', { code: 'changed-after-decision' })).toMatchObject([
      { ref: 'C1', date: day('06-04') },
    ]);
  });
});

describe('before the auction', () => {
  it.each([
    ['after the request', '06-02 15:00', 'cured 06-02'],
    ['after the review', '06-02 17:00', 'cured 06-03'],
  ])("the day's report of delivery, coming %s, is a cure and no alarm", async (_, time, expected) => {
    const delivered = fail(0, '06-01', '06-02').map((report) => ({ ...report, time: at(time) }));
    const books = await run([...readyForAuction(100), ...delivered], '06-04');
    expect(rows(books, 'buyin-request-status', 'status closedOn')).toEqual([expected]);
    expect(books.standing('alert')).toEqual([]);
  });

  it('keeps a rejection and a cure that rested on reports since found wrong', async () => {
    const input = [
      ...readyForAuction(100),
      ...fail(0, '06-01', '06-03'),
      request('Q2', '06-02 14:00', 100, 'E'),
      clock('06-03 17:00'),
    ];
    const books = await run([...input, receive('E1', '06-01', 100), ...fail(100, '06-01', '06-03')], '06-04');
    expect(rows(books, 'buyin-request-status', 'status')).toEqual(['cured', 'rejected']);
    expect(rows(books, 'alert', 'date rule ref')).toEqual(['06-02 JSCC-FAIL 10 Q2', '06-03 JSCC-FAIL 14']);
  });

  it('counts a day that is closed at short notice', async () => {
    const books = await run(
      [...readyForAuction(100), clock('06-03 17:00'), calendarDay('06-04', false)],
      '06-05',
    );
    expect(rows(books, 'buyin-request-status', 'executionDate')).toEqual(['06-05']);
    expect(rows(books, 'buyin-designation', 'date')).toEqual(['06-05']);
  });
});

describe('a late message', () => {
  const late = (arrival: string, ...more: object[]) => [
    stock,
    ...fail(100),
    ...more,
    clock(arrival),
    request('Q', '06-02 14:00', 100),
  ];

  it.each([
    ['06-02 14:45', '06-04'],
    ['06-03 18:00', '06-04'],
    ['06-04 15:30', '06-05'],
  ])('a request that arrives after %s first goes to auction on %s', async (arrival, expected) => {
    const books = await run(late(arrival), '06-05');
    expect(rows(books, 'buyin-auction', 'date')[0]).toBe(expected);
    expect(rows(books, 'buyin-request-status', 'date status decidedAt')).toEqual([
      `06-02 open ${arrival.replace(' ', 'T')}:00.001+09:00`,
    ]);
  });

  it.each([
    ['just before its first designation', late('06-04 15:29'), 'open', []],
    ['just after it', late('06-04 15:30'), 'open', ['06-04 Q']],
    ['a month after it', late('07-04 12:00'), 'open', ['06-04 Q']],
    ['after expiring before it', late('06-05 12:00', event('delisting', '06-04')), 'expired 06-04', []],
    [
      'after expiring since',
      late('06-08 12:00', event('reverse-split', '06-08')),
      'expired 06-05',
      ['06-04 Q'],
    ],
  ])('a request that arrives %s', async (_, input, status, missed) => {
    const books = await run(input, '07-04');
    expect(rows(books, 'buyin-request-status', 'status reason closedOn')).toEqual([status]);
    expect(rows(books, 'alert', 'code date ref').filter((row) => row.startsWith('changed'))).toEqual(
      missed.map((row) => `changed-after-decision ${row}`),
    );
  });

  it("rejects a request timed on the calendar's first business day, and holds up no other", async () => {
    const books = await run([...late('06-02 12:00'), request('P', '1970-01-05 14:00', 100)], '06-02');
    expect(rows(books, 'buyin-request-status', 'requestId status reason')).toEqual([
      'P rejected too-early',
      'Q open',
    ]);
  });

  it.each([
    ['06-05 15:29', '06-05 12:00', 'accepted', []],
    ['06-05 15:30', '06-05 12:00', 'accepted', ['changed-after-decision 06-05 W']],
    ['06-08 09:00', '06-05 12:00', 'rejected no-request', ['changed-after-decision 06-05 W']],
    ['06-08 09:00', '06-05 13:01', 'rejected outside-window', []],
  ])('a withdrawal that arrives after %s, timed %s, is %s', async (arrival, time, answer, expected) => {
    const sale = [
      price('06-05', 'close', '1000'),
      price('06-05', 'dvp-clearing', '990'),
      offer('C1', '06-05 15:45', 100, '1000'),
    ];
    const books = await run(
      [...readyForAuction(100), ...sale, clock(arrival), withdrawal('W', time, '06-02')],
      '06-08',
    );
    expect(rows(books, 'buyin-withdrawal-status', 'status reason')).toEqual([answer]);
    expect(rows(books, 'alert', 'code date ref').filter((row) => row.startsWith('changed'))).toEqual(
      expected,
    );
  });

  it('does not take the place of a request accepted meanwhile', async () => {
    const books = await run(late('06-02 14:20', request('R', '06-02 14:10', 100)), '06-02');
    expect(rows(books, 'buyin-request-status', 'requestId status reason')).toEqual([
      'Q rejected exceeds-fail',
      'R open',
    ]);
  });

  it('a withdrawal that arrives after the designation leaves that auction alone, and stops the next', async () => {
    const input = [
      ...readyForAuction(200),
      price('06-05', 'close', '1000'),
      clock('06-05 15:40'),
      withdrawal('W', '06-05 12:00', '06-02'),
    ];
    const books = await run([...input, offer('C1', '06-05 15:45', 100, '1000')], '06-08');
    expect(rows(books, 'buyin-auction', 'date filled')).toEqual(['06-04 0', '06-05 100']);
    expect(rows(books, 'buyin-request-status', 'status bought remaining')).toEqual(['withdrawn 100 0']);
  });
});

describe('cost', () => {
  it("wakes no earlier day for the day's reports, and none at all without a submission", async () => {
    const books = await run(
      [...readyForAuction(100), { ...deliver('D1', '06-10', 100), security: '9002' }],
      '06-10 12:00',
    );
    books.evaluated.length = 0;
    await books.send([...fail(100, '06-01', '06-10'), price('06-10', 'close', '1000'), clock('06-10 17:00')]);
    expect(new Set(books.evaluated.filter((unit) => unit.startsWith('day/')))).toEqual(
      new Set(['day/2026-06-10/9001']),
    );
  });

  it('stops once the purchase is reported', async () => {
    const books = await run([...auctioned, ...fail(0, '06-01', '06-05')], '06-07');
    books.evaluated.length = 0;
    await books.until(day('12-30'));
    expect(books.evaluated).toEqual([]);
  });
});
