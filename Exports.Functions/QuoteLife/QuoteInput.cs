using System.Text.Json.Serialization;
using Exports.Functions.Mail;
using Exports.Functions.QuoteLife;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>What was asked for, besides the upload itself. It is the input of the quote's job.</summary>
public sealed record QuoteInput(string? FileName, decimal Multiplier, ReadHints Hints)
{
    /// <summary>Null for the customer's, or else the seller's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Language { get; init; }

    /// <summary>The build quantities to give totals for, where there are several.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<decimal>? Multipliers { get; init; }

    /// <summary>Set for a revision, whose upload is its changes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Revised? Revises { get; init; }

    /// <summary>Set for a request that came by mail.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public MailOrigin? Mail { get; init; }
}

/// <param name="HeldFor">What was found about the mail itself, before it was read.</param>
public sealed record MailOrigin(string? Sender, MailThread Thread, IReadOnlyList<HoldReason> HeldFor);

/// <param name="Id">The quote that it starts from.</param>
/// <param name="FirstId">The request's first quote.</param>
/// <param name="Number">Its own.</param>
public sealed record Revised(string Id, string FirstId, string Number)
{
    /// <summary>The buyer has chosen another of the build quantities that were offered.</summary>
    public bool IsByCustomer { get; init; }

    /// <summary>Staff have typed a price, a quantity or a charge, which may not suit another build quantity.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasStaffTerms { get; init; }
}
