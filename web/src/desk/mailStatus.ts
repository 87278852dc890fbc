import type { QuoteMail } from '../api/types';

export function didNotArrive(mail: QuoteMail | null | undefined): boolean {
  return mail?.status === 'refused' || mail?.status === 'bounced' || mail?.status === 'failed';
}

/** What became of a quote's mail. It says "sent" only once the mail service has taken it. */
export function describeMail(mail: QuoteMail | null | undefined): string {
  if (!mail) {
    return 'There is no address to mail it to.';
  }
  const to = mail.to?.join(', ') || 'the customer';
  switch (mail.status) {
    case 'held':
      return `Once released, it is mailed to ${to}.`;
    case 'pending':
      return `The mail to ${to} is waiting to go.`;
    case 'accepted':
      return `The mail was sent to ${to}.`;
    case 'delivered':
      return `The mail was delivered to ${to}.`;
    case 'refused':
      return `The mail to ${to} was refused.`;
    case 'bounced':
      return `The mail to ${to} bounced.`;
    case 'failed':
      return `The mail to ${to} could not be handed to the mail service.`;
    case 'cancelled':
      return `The mail to ${to} did not go, since the quote was no longer open.`;
  }
}
