import { grouped } from '@kessai/rules';
import { moment, yen } from '../text';
import { account, type Tellers } from './account';

export const DERIVATIVE_TELLERS: Tellers<'position' | 'futures-delivery'> = {
  position: ({ participant, long, short, security, date, ...position }) =>
    account(
      `${participant}'s account ${position.account} is long ${grouped(long)} and short ${grouped(short)} of ${security} at the end of ${date}.`,
    ),

  'futures-delivery': ({ participant, side, face, bond, date, security, amount, ...delivery }) =>
    account(
      `${participant} ${side}s ${yen(face)} face of ${bond} on ${date} against ${yen(amount)}, to settle ${security}.`,
      delivery.formula,
      `It is due by ${moment(delivery.dueAt)}.`,
    ),
};
