import {
  corporateEvents,
  type Desk,
  directives,
  instruments,
  participants,
  prices,
  readCalendar,
  readDirective,
  tradingVolumes,
  wasDecidedBefore,
} from '@kessai/engine';
import {
  buyin,
  directiveFor,
  factAsOf,
  finalPrice,
  groupBy,
  type Instant,
  type IsoDate,
  rankingHalfYear,
  tokyoTime,
} from '@kessai/rules';
import { isFailing, readTrails, type Trail } from './failing-obligations';

/** The trails of one side or one receiver, and what has been worked out from them. */
interface Folder {
  readonly trails: readonly Trail[];
  /** The instants at which a report changes, in order. */
  readonly changes: readonly Instant[];
  readonly holds: (fail: buyin.Fail) => boolean;
  readonly views: Map<string, readonly buyin.Fail[]>;
}

/** Which report of each obligation to go by: that of an instant or, if `corrected`, its later corrections. */
interface Viewpoint {
  readonly at: Instant;
  readonly corrected: boolean;
}

const DELIVERERS = 'deliver';

function folderName({ side, participant }: Pick<buyin.Fail, 'side' | 'participant'>): string {
  return side === 'deliver' ? DELIVERERS : `receive ${participant}`;
}

/** One security's facts for one day's decisions, as they were known at any instant of that day or later. */
export class SecurityFile {
  private trails: readonly Trail[] | undefined;
  private folders: ReadonlyMap<string, Folder> | undefined;

  constructor(
    private readonly desk: Desk,
    private readonly date: IsoDate,
    private readonly security: string,
  ) {}

  knownAt(at: Instant, viewpoint: Viewpoint = { at, corrected: false }): buyin.Knowledge {
    const { desk, security } = this;
    return {
      security,
      calendar: readCalendar(desk, at),
      instrument: desk.read(instruments, security).asOf(at)[0],
      events: () => desk.read(corporateEvents, security).asOf(at),
      directive: (kind, date) =>
        // Before format 3 one base price could serve every security, and the auctions held at it stand.
        kind === 'offer-base-price' && wasDecidedBefore(desk, 3, at)
          ? directiveFor(desk.read(directives, kind, date).asOf(at), security)
          : readDirective(desk, kind, date, security, at),
      finalPrice: (date) =>
        finalPrice(desk.read(prices, security, date).asOf(at), () =>
          desk.read(tradingVolumes, security, rankingHalfYear(date)).asOf(at),
        ),
      isEtfSpecial: (participant) => desk.read(participants, participant).asOf(at)[0]?.etfSpecial === true,
      undelivered: () => this.view(DELIVERERS, viewpoint),
      unreceived: (participant) => this.view(folderName({ side: 'receive', participant }), viewpoint),
    };
  }

  occasion(at: Instant): buyin.Occasion {
    return { at, known: this.knownAt(at), hindsight: this.knownAt(Infinity) };
  }

  /** The day's own status often comes after a request. It is news for the review, and no change to the past. */
  requestOccasion(at: Instant): buyin.Occasion {
    return { at, known: this.knownAt(at), hindsight: this.knownAt(Infinity, { at, corrected: true }) };
  }

  /** The purchases that some later decision may have to take off a report. */
  unreported(purchases: readonly buyin.Purchase[]): readonly buyin.Purchase[] {
    if (purchases.every(({ settlementDate }) => settlementDate > this.date)) return purchases;
    const reportsOf = new Map(this.readTrails().map(({ obligationId, reports }) => [obligationId, reports]));
    return purchases.filter(
      (purchase) =>
        purchase.settlementDate > this.date ||
        reportsOf
          .get(purchase.obligationId)
          ?.some(({ fact }) => isFailing(fact) && buyin.predates(fact, purchase)),
    );
  }

  private readTrails(): readonly Trail[] {
    this.trails ??= readTrails(this.desk, this.security, this.date, tokyoTime(this.date, '00:00'));
    return this.trails;
  }

  private sortIntoFolders(): Map<string, Folder> {
    // A correction may move an obligation to another participant or side, so a trail may be in several folders.
    const entries = this.readTrails().flatMap((trail) => {
      const names = new Set(trail.reports.flatMap(({ fact }) => (fact ? [folderName(fact)] : [])));
      return [...names].map((name) => ({ name, trail }));
    });
    const folders = new Map<string, Folder>();
    for (const [name, own] of groupBy(entries, (entry) => entry.name)) {
      const trails = own.map(({ trail }) => trail);
      const instants = new Set(trails.flatMap(({ reports }) => reports.map(({ knownFrom }) => knownFrom)));
      const changes = [...instants].sort((first, second) => first - second);
      folders.set(name, { trails, changes, holds: (fail) => folderName(fail) === name, views: new Map() });
    }
    return folders;
  }

  /** Instants with no change between them share one list, so that many requests cost little more than one. */
  private view(name: string, viewpoint: Viewpoint): readonly buyin.Fail[] {
    this.folders ??= this.sortIntoFolders();
    const folder = this.folders.get(name);
    if (!folder) return [];
    const key = `${folder.changes.findLast((instant) => instant <= viewpoint.at)} ${viewpoint.corrected}`;
    const fails =
      folder.views.get(key) ??
      folder.trails
        .map((trail) => this.reportFrom(trail, viewpoint))
        .filter(isFailing)
        .filter(folder.holds);
    folder.views.set(key, fails);
    return fails;
  }

  private reportFrom({ reports }: Trail, { at, corrected }: Viewpoint): buyin.Fail | undefined {
    const report = factAsOf(reports, at);
    if (!corrected) return report;
    const hadTodays = report?.reportDate === this.date;
    return reports.findLast(({ fact }) => hadTodays || fact?.reportDate !== this.date)?.fact;
  }
}
