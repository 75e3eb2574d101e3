// The few parts of the DOM that the page uses. The DOM's own types would leak into every server-side file.
interface PageElement {
  hidden: boolean;
  value: string;
  textContent: string;
  readonly lastElementChild: PageElement | null;
  readonly nextElementSibling: PageElement | null;
  readonly content: PageElement;
  append(child: PageElement): void;
  cloneNode(deep: true): PageElement;
  close(): void;
  closest(selector: string): PageElement | null;
  querySelectorAll(selector: string): Iterable<PageElement>;
  remove(): void;
  showModal(): void;
}

interface Page {
  readonly body: PageElement;
  readonly defaultView: { print(): void };
  addEventListener(type: string, listener: (event: { target: PageElement }) => void, capture?: true): void;
  querySelector(selector: string): PageElement | null;
  querySelectorAll(selector: string): Iterable<PageElement>;
}

/** Runs in the browser from its own source text, so it may use nothing outside itself. */
function enliven(page: Page): void {
  page.addEventListener('click', ({ target }) => {
    const sheet = target.closest('.opens')?.nextElementSibling;
    const frame = page.querySelector('#frame');
    if (sheet && frame) {
      // A sheet opened from another lies on top of it, so closing it leads back.
      page.body.append(frame.content.cloneNode(true));
      const dialog = page.body.lastElementChild;
      dialog?.lastElementChild?.append(sheet.content.cloneNode(true));
      dialog?.showModal();
    }
    if (target.closest('.print')) page.defaultView.print();
    if (target.closest('.close') || target.closest('dialog') === target) target.closest('dialog')?.close();
  });

  page.addEventListener('close', ({ target }) => target.remove(), true);

  page.addEventListener('input', ({ target }) => {
    if (!target.closest('#filter')) return;
    const wanted = target.value.normalize('NFKC').trim().toLowerCase();
    for (const row of page.querySelectorAll('.long > .scroll tbody tr, .auction')) {
      const whole = row.closest('.auction') ?? row;
      const texts = [...whole.querySelectorAll('td, h3')].map(({ textContent }) => textContent);
      row.hidden = !texts.join(' ').normalize('NFKC').toLowerCase().includes(wanted);
    }
  });
}

export const SCRIPT = `(${enliven.toString()})(document);`;
