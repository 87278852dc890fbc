import type { HoldReason } from '../api/types';

const labels: Record<HoldReason, string> = {
  unknownSender: 'Unknown sender',
  unprovenSender: 'The sender is not proven, and may be forged',
  automaticMail: 'Sent by a program',
  tooManyMails: 'Many mails from this sender',
  fromAnswer: 'Made from an answer',
  unread: 'No list could be read',
  unpriced: 'Rows without a price',
  doubts: 'Points to check',
  amount: 'Above the limit',
  always: 'Every quote is checked',
  revised: 'Revised, not yet released',
  staffTerms:
    'The buyer chose another build quantity: check the prices and charges that were typed for the earlier one',
  negativeTotal: 'The total is below zero',
};

export function describeHold(reasons: HoldReason[]): string {
  return reasons.map((reason) => labels[reason]).join('. ');
}
