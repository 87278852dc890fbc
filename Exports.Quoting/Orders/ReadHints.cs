using System.Text.Json.Serialization;

namespace Exports.Quoting.Reading.Orders;

/// <summary>What the sender said about the file. A column is its header, its letter or its number from 1.</summary>
/// <param name="Sheet">A name, a position from 1, or <see cref="AllSheets"/>.</param>
/// <param name="Replacements">Suggestions that the sender accepted: a SKU as the file has it, and the one to quote instead.</param>
public sealed record ReadHints(
    string? Sheet = null,
    string? SkuColumn = null,
    string? QuantityColumn = null,
    IReadOnlyDictionary<string, string>? Replacements = null
)
{
    public const string AllSheets = "*";

    // A stored request is known again by its JSON, so what it does not use is not written.

    /// <summary>Quantities that the sender put right.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Correction>? Corrections { get; init; }

    /// <summary>The ids of doubts that the sender has checked and found right as quoted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Confirmed { get; init; }

    /// <summary>The sender named a multiplier, so the file is read as the list for one build.</summary>
    [JsonIgnore]
    public bool HasMultiplier { get; init; }

    /// <summary>Words the order's doubts and reasons.</summary>
    [JsonIgnore]
    public Texts Texts
    {
        get => field ?? Texts.English;
        init;
    }

    /// <summary>What this customer writes, by its <see cref="SkuText.Key"/>, and the SKU that it means.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, string>? PartNumbers { get; init; }

    /// <summary>The keys of what staff have confirmed for this customer before. The audit does not ask about it again.</summary>
    [JsonIgnore]
    public IReadOnlySet<string>? Habits { get; init; }

    /// <summary>The subject of the mail whose body is being read. It tells a reply from a forward.</summary>
    internal string MailSubject { get; init; } = "";
}

/// <param name="Quantity">In the unit of sale. Zero leaves the row out.</param>
/// <param name="Sku">Says which, where the row holds several items.</param>
public sealed record Correction(int Row, decimal Quantity, string? Sku = null);
