import {
  clock,
  deliver,
  directive,
  fail,
  offer,
  price,
  readyForAuction,
  receive,
  request,
  rows,
  run,
  stock,
} from './testing/scenario';

const statuses = (books) => rows(books, 'buyin-request-status', 'requestId status reason');

describe('Art. 14, designation', () => {
  const designations = (books) => rows(books, 'buyin-designation', 'date requestId ref quantity');

  it('goes by settlement day, then size, then id, in whole units, and passes over a newer fail', async () => {
    // 100 of F's 150 is a whole unit; then D's 300; then A's and C's 200 by id. Q2 gets C's last 100 only.
    const deliverers = [
      deliver('F1', '05-29', 150),
      deliver('C1', '06-01', 200),
      deliver('A1', '06-01', 200),
      deliver('D1', '06-01', 300),
      deliver('E1', '06-03', 900),
    ];
    const requests = [request('Q2', '06-02 14:10', 300), request('Q1', '06-02 14:00', 700)];
    const books = await run([stock, ...deliverers, receive('B1', '06-01', 1000), ...requests], '06-04 15:30');
    expect(rows(books, 'buyin-designation', 'rank requestId ref quantity').sort()).toEqual([
      '1 Q1 F1 100',
      '2 Q1 D1 300',
      '3 Q1 A1 200',
      '4 Q1 C1 100',
      '5 Q2 C1 100',
    ]);
    expect(rows(books, 'alert', 'code date ref')).toEqual(['no-deliverer 06-04 Q2']);
  });

  it('holds no auction without a deliverer, and drops the alert once there is one', async () => {
    const input = [
      stock,
      receive('B1', '06-01', 100),
      request('Q1', '06-02 14:00', 100),
      price('06-05', 'close', '1000'),
    ];
    const books = await run(input, '06-04');
    expect(books.standing('buyin-auction')).toEqual([]);
    expect(rows(books, 'alert', 'code')).toEqual(['no-deliverer']);
    await books.send([deliver('A1', '06-01', 100, '06-05'), clock('06-05 17:00')]);
    expect(designations(books)).toEqual(['06-05 Q1 A1 100']);
    expect(books.standing('alert')).toEqual([]);
  });

  it('shrinks the later request first when part is delivered, and a newer fail does not make it up', async () => {
    // 250 is left of the 500: two whole units, which Q1 takes.
    const requests = [request('Q1', '06-02 14:00', 300), request('Q2', '06-02 14:10', 200)];
    const books = await run(
      [stock, ...fail(500), ...requests, ...fail(250, '06-01', '06-03'), receive('B2', '06-02', 900)],
      '06-03',
    );
    expect(rows(books, 'buyin-request-status', 'requestId status remaining')).toEqual([
      'Q1 open 200',
      'Q2 cured 0',
    ]);
  });

  it('paragraph 3: a no-buyin directive puts it off by a day', async () => {
    const books = await run(
      [...readyForAuction(100), directive('no-buyin', '06-04'), offer('C1', '06-04 15:45', 100, '1000')],
      '06-05',
    );
    expect(designations(books)).toEqual(['06-05 Q1 A1 100']);
    expect(rows(books, 'buyin-designation', 'rule')).toEqual(['JSCC-FAIL 14(1)']);
    expect(rows(books, 'buyin-offer-status', 'reason')).toEqual(['no-auction']);
  });

  it('paragraph 2: seeks the rest next day, and does not deduct again what a report already has', async () => {
    const books = await run(
      [...readyForAuction(500), offer('C1', '06-04 15:45', 300, '1000'), ...fail(200, '06-01', '06-05')],
      '06-05',
    );
    expect(rows(books, 'buyin-designation', 'quantity rule')).toEqual([
      '500 JSCC-FAIL 14(1)',
      '200 JSCC-FAIL 14(2)',
    ]);
  });

  it('never buys the same shares again, even weeks after the report of their settlement is cancelled', async () => {
    const settled = fail(0, '06-01', '06-05');
    const books = await run(
      [...readyForAuction(100), offer('C1', '06-04 15:45', 100, '1000'), ...settled],
      '07-01',
    );
    await books.send([
      ...settled.map((report) => ({ ...report, cancelled: true })),
      request('Q2', '07-02 14:00', 100),
      clock('07-02 17:00'),
    ]);
    expect(statuses(books)).toEqual(['Q1 filled', 'Q2 rejected no-fail']);
  });

  it('waits with an alert while the instrument is cancelled', async () => {
    const books = await run(
      [...readyForAuction(100), clock('06-04 09:00'), { ...stock, cancelled: true }],
      '06-04',
    );
    expect(books.standing('alert', { code: 'unknown-instrument' })).toHaveLength(1);
    await books.send([stock, clock('06-05 15:30')]);
    expect(designations(books)).toEqual(['06-05 Q1 A1 100']);
    expect(books.standing('alert', { code: 'unknown-instrument' })).toEqual([]);
  });
});
