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

/// <summary>The one transition table. <see cref="QuoteRecord"/> refuses any other change of state.</summary>
internal static class QuoteTransitions
{
    private static readonly Dictionary<QuoteState, QuoteState[]> Allowed = new()
    {
        [QuoteState.Held] = [QuoteState.Open, QuoteState.Superseded, QuoteState.Withdrawn],
        [QuoteState.Open] =
        [
            QuoteState.Accepted,
            QuoteState.Declined,
            QuoteState.Expired,
            QuoteState.Superseded,
            QuoteState.Withdrawn,
        ],
    };

    public static bool CanBecome(this QuoteState from, QuoteState to) =>
        Allowed.TryGetValue(from, out var next) && next.Contains(to);

    /// <summary>What the history and the events call a quote's coming into this state.</summary>
    public static string EventName(this QuoteState state) => state == QuoteState.Open ? "opened" : state.Name();
}
