import { grouped } from '@kessai/rules';
import { moment, yen } from '../text';
import { account, type Tellers } from './account';

export const DERIVATIVE_TELLERS: Tellers<'position' | 'futures-delivery'> = {
  position: ({ participant, long, short, security, date, exercised = '0', assigned = '0', ...position }) =>
    account(
      `${participant}'s account ${position.account} is long ${grouped(long)} and short ${grouped(short)} of ${security} at the end of ${date}.`,
      'Each side is what was brought in, transferred and traded, less what was closed out. The two are not netted.',
      exercised !== '0' && `It exercised ${grouped(exercised)} that day.`,
      assigned !== '0' && `It was assigned ${grouped(assigned)} that day.`,
      position.margin !== undefined &&
        `Its margin is ${yen(position.margin)}${position.marginDueAt ? `, due by ${moment(position.marginDueAt)}` : ''}.`,
    ),

  'futures-delivery': ({ participant, side, face, bond, date, security, amount, ...delivery }) =>
    account(
      `${participant} ${side}s ${yen(face)} face of ${bond} on ${date} against ${yen(amount)}, to settle ${security}.`,
      `The future's last price is scaled by the bond's conversion factor, ${delivery.conversionFactor}.`,
      delivery.formula,
      `It is due by ${moment(delivery.dueAt)}. A delivery that fails may be put off until ${delivery.latestDate}.`,
      'The amount is paid against the bonds. It is in no net settlement, and is not booked as a payment.',
    ),
};
