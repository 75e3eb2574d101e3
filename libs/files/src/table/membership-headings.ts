import type { InputType } from '@kessai/contracts';

const DEFAULTER = ['不履行参加者 不履行清算参加者 破綻参加者 defaulter'];
const QUALIFICATION = ['清算資格 清算資格の種類 清算資格区分'];

/** The headings of membership-service's types, best first. They mean nothing in any other type. */
export const MEMBERSHIP_HEADINGS: Partial<Record<InputType, Readonly<Record<string, readonly string[]>>>> = {
  'financial-report': {
    date: ['基準日 報告基準日 報告日 report-date'],
    firm: ['業態 業態区分 firm-type'],
    capital: ['資本金 資本金の額 資本金額 出資の総額 stated-capital'],
    netAssets: ['純財産額 純資産額 純資産 net-worth'],
    ratio: ['比率 自己資本規制比率 自己資本比率 ソルベンシー・マージン比率 capital-ratio solvency-margin'],
    consolidatedRatio: ['連結自己資本規制比率 連結比率'],
    agent: ['他社清算 他社清算資格 他社清算参加者'],
  },
  'default-loss': {
    participant: DEFAULTER,
    qualification: QUALIFICATION,
    date: ['不履行発生日 不履行日 破綻日 default-date'],
    amount: ['損失額 損失 loss'],
    provisional: ['暫定 暫定額'],
  },
  'default-resource': {
    participant: DEFAULTER,
    source: ['財源 補填財源 resource'],
    qualification: QUALIFICATION,
    amount: ['財源額 処分額 換価額'],
  },
  'default-share': {
    participant: DEFAULTER,
    qualification: QUALIFICATION,
    member: ['負担参加者 生存参加者 survivor'],
    weight: ['按分比 按分比率 按分基準額 負担割合'],
    unpaid: ['未納額 未納入額'],
  },
  'default-recovery': {
    recoveryId: ['回収番号 回収ID'],
    participant: DEFAULTER,
    date: ['回収日 recovery-date'],
    amount: ['回収額 recovered'],
  },
};
