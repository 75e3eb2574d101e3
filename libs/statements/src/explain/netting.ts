import type { Result } from '@kessai/contracts';
import { grouped, sum } from '@kessai/rules';
import { counted, moment, yen } from '../text';
import { type Account, account, type Tellers } from './account';

type Instruction = Result<'jgb-instruction'>;
type Movement = Pick<Instruction, 'deliverer' | 'face' | 'payer' | 'amount'>;

const WHY_GROSS: Readonly<Record<NonNullable<Instruction['grossReason']>, string>> = {
  exchange: 'it was made on an exchange',
  exempt: 'it is exempt',
  'not-book-entry': 'the bonds are not book-entry',
  'same-day': 'it was made on its settlement day',
  'known-late': 'it was first known after netting was fixed',
  'no-agreement': 'the parties have no netting agreement that covers it',
  fop: 'it is free of payment',
  uncollateralised: 'it is uncollateralised lending',
  'late-details': 'its details came after the deadline',
  'no-offset': 'nothing was left to set against it',
};

function movementOf({ deliverer, face, payer, amount }: Movement): string {
  const bonds = deliverer === null ? 'no bonds move' : `${deliverer} delivers ${yen(face)} face`;
  return `${bonds} and ${payer === null ? 'no money moves' : `${payer} pays ${yen(amount)}`}`;
}

function offset(instruction: Instruction, figure: 'face' | 'amount'): string {
  const sides = instruction.parties
    .map((party) => sum(instruction.legs.filter((leg) => leg.deliverer === party).map((leg) => leg[figure])))
    .sort((first, second) => second.comparedTo(first));
  return `${sides.map(grouped).join(' − ')} = ${grouped(instruction[figure])}`;
}

function instruction(result: Instruction): Account {
  const { date, security, parties, scheme, grossReason, legs } = result;
  return account(
    `In ${security} between ${parties.join(' and ')} on ${date}, ${movementOf(result)}.`,
    legs.map(
      ({ tradeId, part, deliverer, face, amount }) =>
        `${tradeId}, part ${part}: ${deliverer} delivers ${yen(face)} face for ${yen(amount)}.`,
    ),
    grossReason
      ? `It settles gross, because ${WHY_GROSS[grossReason]}.`
      : [`Face, netted by ${scheme}: ${offset(result, 'face')}`, `Funds: ${offset(result, 'amount')}`],
    `It should settle by ${moment(result.targetAt)}, and is a fail after ${moment(result.cutOffAt)}.`,
  );
}

export const NETTING_TELLERS: Tellers<'jgb-instruction' | 'jgb-matching-notice'> = {
  'jgb-instruction': instruction,

  'jgb-matching-notice': ({ parties, settlementDate, status, nettings, page, pages, ...notice }) =>
    account(
      `The notice of ${counted(nettings.length, 'netting')} between ${parties.join(' and ')} for ${settlementDate} is ${status}.`,
      pages > 1 && `This is page ${page} of ${pages}.`,
      nettings.map(
        (netting) =>
          `${netting.security}, ${netting.scheme} of ${netting.tradeIds.join(', ')}: ${movementOf(netting)}.`,
      ),
      `They keep ${yen(notice.savedFace)} of face and ${yen(notice.savedAmount)} of funds from moving.`,
      notice.receivedFrom.length > 0
        ? `It was checked against the notice of ${notice.receivedFrom.join(' and of ')}.`
        : 'No notice had come to check it against.',
      notice.differences.map(({ message }) => message),
    ),
};
