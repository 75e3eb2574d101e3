import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { digestOf } from '../digest/digest';
import { findProgram } from '../testing/programs';
import { CORRECTED, HOSTILE_NAMES, payment, sourceOf, withFiles } from '../testing/results';
import { samplesFor } from '../testing/samples';
import { reportOf } from './page';

const report = async (results, options = {}) => reportOf(await digestOf(sourceOf(results), options));
const SAMPLES = [...Object.values(samplesFor('A')), CORRECTED];

/** 20,000 payments of ¥3,000: 200 from each of 100 participants. */
const MANY = Array.from({ length: 20_000 }, (_, index) =>
  payment({ ref: `D${index}`, payer: `P${index % 100}` }),
);

test('the same results give the same page in any order', async () => {
  const some = MANY.slice(0, 5_000);
  expect(await report(some.toReversed())).toBe(await report(some));
});

test('the page does not grow with the number of payments', async () => {
  const [half, whole] = [await report(MANY.slice(0, 10_000)), await report(MANY)];
  expect(whole.length / half.length).toBeLessThan(1.05);
});

test("one participant's page leaves the others out", async () => {
  const page = await report([payment(), payment({ payer: 'OTHER', amount: '777' })], { participant: 'A' });
  expect(page).toContain('¥3,000');
  expect(page).not.toMatch(/OTHER|¥777/);
});

const executablePath = findProgram(['chromium', 'chromium-browser', 'google-chrome']);

(executablePath ? describe : describe.skip)('in a browser', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  });
  afterAll(() => browser.close());

  /** Every visit also shows that the page loads nothing else and raises no error. */
  async function visit(results, use: (page: Page) => Promise<void>) {
    await withFiles({ 'report.html': await report(results) }, async (folder) => {
      const url = pathToFileURL(join(folder, 'report.html')).href;
      const page = await browser.newPage();
      const events: string[] = [];
      page.on('request', (request) => events.push(request.url()));
      page.on('console', (message) => events.push(message.text()));
      page.on('pageerror', (error) => events.push(error.message));
      await page.goto(url);
      await use(page);
      await page.close();
      expect(events).toEqual([url]);
    });
  }

  const click = (page: Page, within: string, name: string) =>
    page.locator(within).last().getByRole('button', { name }).first().click();
  const topSheet = (page: Page) => page.locator('dialog').last().innerText();

  test('what needs action comes first, and the book is drawn to scale', () =>
    visit(SAMPLES, async (page) => {
      expect(await page.locator('section').first().innerText()).toMatch(
        /^Needs action[^]*in.csv, line 7[^]*¥30,000 short/,
      );
      const bars = await page.locator('svg rect.filled').all();
      const [cheaper, dearer] = await Promise.all(
        bars.map(async (bar) => Number(await bar.getAttribute('width'))),
      );
      expect(dearer! / cheaper!).toBeCloseTo(200 / 100, 1);
    }));

  test('a statement opens to its sums, and a sum to its formulas; July has only the correction', () =>
    visit(SAMPLES, async (page) => {
      await click(page, '#statements', '−¥120');
      await click(page, 'dialog', '¥120');
      expect(await topSheet(page)).toContain('2,600 × 1,000 × 0.04% × 3 days = 3,120');
      await click(page, 'dialog', 'Close');
      await page.locator('dialog').nth(1).waitFor({ state: 'detached' });
      expect(await topSheet(page)).toContain('Statement of A for 2026-07');
    }));

  test.each([
    ['Print…', /Pre-settlement matching notice[^]*T1, T2[^]*Netting is based on IV/],
    ['Prior confirmation', /Prior confirmation[^]*FOP with FOP/],
    ['account and contacts', /notice of change[^]*Account number/],
  ])('"%s" prints its form and nothing else', (button, content) =>
    visit(SAMPLES, async (page) => {
      await page.evaluate('window.print = () => { window.printed = true; }; undefined');
      await click(page, '#netting', button);
      await click(page, 'dialog', 'Print');
      expect(await page.evaluate('window.printed')).toBe(true);
      await page.emulateMedia({ media: 'print' });
      const printed = await page.locator('body').innerText();
      expect(printed).toMatch(content);
      expect(printed).not.toMatch(/Needs action|Close/);
    }),
  );

  test.each([...HOSTILE_NAMES, '"></template><img src=x>'])('a participant named %s stays text', (name) =>
    visit(Object.values(samplesFor(name)), async (page) => {
      for (const id of ['action', 'fails', 'auctions', 'cover', 'netting', 'statements']) {
        expect(await page.locator(`#${id}`).innerText()).toContain(name);
      }
      await page.evaluate("document.querySelectorAll('.opens').forEach((button) => button.click())");
      expect(await page.locator('dialog', { hasText: name }).count()).toBeGreaterThan(5);
      expect(await page.locator('script, img').count()).toBe(1);
    }),
  );

  test('a large market keeps exact totals, says what is cut, and filters', () =>
    visit(MANY, async (page) => {
      expect(await page.locator('.tiles').innerText()).toContain('¥60,000,000');
      await page.fill('#filter', 'p42');
      expect(await page.locator('#statements tbody tr:visible').count()).toBe(1);
      await click(page, '#statements', '−¥600,000');
      await click(page, 'dialog', '¥600,000');
      // 4,000 payments are shared among 100 lists, which leaves 160 × 3,000 unlisted.
      expect(await topSheet(page)).toMatch(/160 smaller payments\s+¥480,000[^]*largest 40 of 200/);
    }));

  test('an empty run has a page', () =>
    visit([], async (page) => {
      expect(await page.locator('main').innerText()).toMatch(/Nothing needs action[^]*There are no payments/);
    }));
});
