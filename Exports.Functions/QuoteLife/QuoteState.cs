namespace Exports.Functions.QuoteLife;

internal enum QuoteState
{
    Held,
    Open,
    Accepted,
    Declined,
    Expired,
    Superseded,
    Withdrawn,
}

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
}

/// <summary>The one transition table. <see cref="QuoteRecord"/> refuses any other change of state.</summary>
internal static class QuoteTransitions
{
    public static bool CanBecome(this QuoteState from, QuoteState to) =>
        from switch
        {
            QuoteState.Held => to is QuoteState.Open or QuoteState.Superseded or QuoteState.Withdrawn,
            QuoteState.Open => to is not (QuoteState.Held or QuoteState.Open),
            _ => false,
        };
}
