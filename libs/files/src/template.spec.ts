import { templateFor } from './template';
import { readFiles } from './testing';

const FIRST_RELEASE = {
  'buyin-offer': 'offerId,time,participant,security,quantity,price,account,cancelled',
  'buyin-request': 'requestId,time,participant,security,quantity,cancelled',
  'buyin-withdrawal': 'withdrawalId,time,participant,security,requestDate,cancelled',
  'calendar-day': 'date,open,time,cancelled',
  clock: 'time',
  'collateral-holding': 'participant,purpose,security,date,quantity,time,cancelled',
  'collateral-ratio': 'purpose,kind,date,maxYears,ratio,time,cancelled',
  'collateral-requirement': 'participant,purpose,date,amount,time,cancelled',
  'corporate-event':
    'security,kind,date,allotmentRatio,purchaseDate,purchasePrice,otherwiseAgreed,exempt,time,cancelled',
  'delivery-slip':
    'slipId,security,deliverer,receiver,quantity,issueDate,returnedDate,receiverConsents,time,cancelled',
  'delivery-status':
    'obligationId,date,participant,side,security,settlementDate,unsettled,notified,boughtIn,time,cancelled',
  directive: 'kind,date,security,from,to,value,percent,seed,time,cancelled',
  instrument:
    'security,kind,name,issuer,tradingUnit,priceBasis,tickTable,couponRate,couponDates,maturityDate,inflationLinked,jsccEligible,underwritten,issuerListed,time,cancelled',
  'jgb-agreement':
    'parties,scheme,netFop,netUncollateralised,deadline,failsCharge,claimThreshold,time,cancelled',
  'jgb-status': 'tradeId,date,unsettled,time,cancelled',
  'jgb-trade':
    'tradeId,security,deliverer,receiver,face,amount,tradeDate,settlementDate,kind,method,accountType,bookEntry,receivedAt,exemption,venue,time,cancelled',
  participant: 'participant,name,etfSpecial,category,code,bic,time,cancelled',
  price: 'security,date,kind,exchange,value,time,cancelled',
  'reference-rate': 'date,rate,time,cancelled',
  'trading-volume': 'security,exchange,half,volume,time,cancelled',
  waiver: 'ref,date,reason,time,cancelled',
};

it.each(Object.entries(FIRST_RELEASE))(
  'the template of %s keeps its columns in place',
  async (type, columns) => {
    const template = templateFor(type as any);
    expect(template).toMatch(new RegExp(`^type,${columns},`));
    expect(await readFiles({ 'a.csv': template })).toMatchObject({ refusals: [], warnings: [] });
  },
);
