import { grouped } from '@kessai/rules';
import { moment, words, yen } from '../text';
import { account, type Tellers } from './account';

const ineligibility = (reason: string | undefined): string | undefined =>
  reason && `It is ineligible, for the reason "${words(reason)}".`;

export const COLLATERAL_TELLERS: Tellers<'substitute-price' | 'collateral-value' | 'collateral-cover'> = {
  'substitute-price': ({ security, value, date, source, exchange, priceDate, reason, formula }) =>
    account(
      `${security} counts for ${yen(value)} as collateral on ${date}.`,
      source === 'directive'
        ? 'The Exchange set the price by directive.'
        : `The price is the ${words(source)} of ${priceDate}${exchange ? ` (${exchange})` : ''}, two business days before.`,
      ineligibility(reason),
      formula,
    ),

  'collateral-value': ({ participant, quantity, security, value, purpose, date, reason, formula }) =>
    account(
      `${participant}'s ${grouped(quantity)} of ${security} counts for ${yen(value)} in its ${words(purpose)} on ${date}.`,
      ineligibility(reason),
      formula,
    ),

  'collateral-cover': ({ participant, purpose, date, required, deposited, shortfall, excess, ...cover }) =>
    account(
      `${participant}'s ${words(purpose)} is ${shortfall === '0' ? 'covered' : `${yen(shortfall)} short`} on ${date}.`,
      shortfall === '0'
        ? `${grouped(deposited)} deposited − ${grouped(required)} required = ${grouped(excess)} to spare`
        : `${grouped(required)} required − ${grouped(deposited)} deposited = ${grouped(shortfall)} short`,
      cover.dueAt && `It must be made up by ${moment(cover.dueAt)}.`,
      !cover.complete && 'A holding counts for nothing until its price or ratio comes: see the alerts.',
    ),
};
