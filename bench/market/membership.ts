import type { Episode } from './episode';

/** A firm's finances slip and it defaults. The survivors bear what its resources leave, and get a part back. */
export function memberDefault(episode: Episode): void {
  const { world, random } = episode;
  const participant = episode.name('DF');
  const millions = (least: number, most: number): string => String(random.lots(least, most, 1_000_003n));
  episode.say(0, '08:00', {
    type: 'financial-report',
    participant,
    date: episode.date(0),
    firm: 'securities-firm',
    capital: millions(300, 900),
    netAssets: millions(1_000, 3_000),
    ratio: String(random.between(90, 119)),
    agent: false,
  });

  const loss = { type: 'default-loss', participant, date: episode.date(1), provisional: false } as const;
  const resource = { type: 'default-resource', participant } as const;
  episode.say(1, '15:00', { ...loss, qualification: 'cash', amount: millions(700, 900), provisional: true });
  episode.say(1, '15:00', { ...loss, qualification: 'index-futures', amount: millions(100, 300) });
  episode.say(1, '15:10', {
    ...resource,
    source: 'clearing-fund',
    qualification: 'cash',
    amount: millions(50, 150),
  });
  episode.say(1, '15:10', {
    ...resource,
    source: 'own-margin',
    qualification: 'index-futures',
    amount: millions(100, 300),
  });
  episode.say(1, '15:10', { ...resource, source: 'reserve', amount: millions(100, 200) });
  for (const qualification of ['cash', 'index-futures'] as const) {
    for (const member of world.participants.slice(0, 3)) {
      const weight = String(random.between(1, 9));
      episode.say(1, '15:20', { type: 'default-share', participant, qualification, member, weight });
    }
  }
  episode.say(4, '10:00', {
    type: 'default-recovery',
    recoveryId: `${participant}-R`,
    participant,
    date: episode.date(4),
    amount: millions(10, 90),
  });
}
