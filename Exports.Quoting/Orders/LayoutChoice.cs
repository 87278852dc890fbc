using System.Text.Json.Serialization;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Orders;

/// <summary>The sheet and the columns that staff have chosen, named as in <see cref="ReadHints"/>. Null leaves one open.</summary>
public sealed record LayoutChoice(string? Sheet, string? SkuColumn, string? QuantityColumn)
{
    [JsonIgnore]
    public bool IsEmpty => Sheet is null && SkuColumn is null && QuantityColumn is null;

    public static LayoutChoice Of(ReadHints hints) => new(hints.Sheet, hints.SkuColumn, hints.QuantityColumn);

    /// <summary>Keeps what an earlier choice said of the rest. Its columns do not hold for another sheet.</summary>
    public LayoutChoice After(LayoutChoice? earlier)
    {
        if (earlier is null || (Sheet is not null && Sheet != earlier.Sheet))
        {
            return this;
        }

        return new LayoutChoice(
            earlier.Sheet,
            SkuColumn ?? earlier.SkuColumn,
            QuantityColumn ?? earlier.QuantityColumn
        );
    }

    public ReadHints ApplyTo(ReadHints hints) =>
        hints with
        {
            Sheet = Sheet,
            SkuColumn = SkuColumn,
            QuantityColumn = QuantityColumn,
        };

    /// <summary>Such as: sheet "Order", quantities from "Ship".</summary>
    public string Describe()
    {
        var parts = new List<string>();
        if (Sheet == ReadHints.AllSheets)
        {
            parts.Add("every sheet");
        }
        else if (Sheet is not null)
        {
            parts.Add($"sheet {Wording.Quoted(Sheet)}");
        }

        if (SkuColumn is not null)
        {
            parts.Add($"part numbers from {Wording.Quoted(SkuColumn)}");
        }

        if (QuantityColumn is not null)
        {
            parts.Add($"quantities from {Wording.Quoted(QuantityColumn)}");
        }

        return string.Join(", ", parts);
    }
}
