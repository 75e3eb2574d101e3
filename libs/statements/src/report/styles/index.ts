import { BASE } from './base';
import { CHARTS } from './charts';
import { LAYOUT } from './layout';
import { MEMBERSHIP } from './membership';
import { SHEETS } from './sheets';

export const STYLES = BASE + LAYOUT + CHARTS + MEMBERSHIP + SHEETS;
