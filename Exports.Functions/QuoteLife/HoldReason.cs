namespace Exports.Functions.QuoteLife;

/// <summary>Why a quote waits for staff.</summary>
public enum HoldReason
{
    Unread,
    Unpriced,
    Doubts,
    Amount,
    Always,
    Revised,
    UnknownSender,
    UnprovenSender,
    AutomaticMail,
    TooManyMails,
    FromAnswer,

    /// <summary>The buyer chose another build quantity, and staff had typed terms for the earlier one.</summary>
    StaffTerms,
    NegativeTotal,
}
