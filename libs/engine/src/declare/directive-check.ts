import type { DirectiveKind } from '@kessai/contracts';
import { unusableDirective } from '@kessai/rules';
import { directives, instruments, readCalendar } from './reference';
import { type Intake, intake } from './service';
import { atOnce } from './timing';
import { defineUnit } from './unit';

/** Answers a day's directives of one kind that can have no effect. */
export const directiveCheck = defineUnit<[kind: DirectiveKind]>({
  name: 'directive-check',
  opensAt: atOnce,
  evaluate: (desk, date, kind) => ({
    results: desk.read(directives, kind, date).current.flatMap((directive) =>
      unusableDirective(directive, {
        calendar: readCalendar(desk),
        isKnown: (security) => desk.read(instruments, security).current.length > 0,
      }),
    ),
  }),
});

/** Takes in the kinds of directive that a service follows, and has them checked. */
export function directiveIntake(kinds: readonly DirectiveKind[]): Intake {
  return intake(directives, {
    keeps: ({ kind }) => kinds.includes(kind),
    opens: ({ date, kind }) => [directiveCheck.on(date, kind)],
  });
}
