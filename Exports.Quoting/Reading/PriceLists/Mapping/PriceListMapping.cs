namespace Exports.Quoting.Reading.PriceLists;

public enum ZeroMeaning
{
    Free,
    NoPrice,
}

public enum DecimalSign
{
    Point,
    Comma,
}

public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

public enum FaultPolicy
{
    Reject,

    /// <summary>Load the rest, and leave each SKU that has a faulty row without a price.</summary>
    SetAside,
}

/// <summary>What the seller has said about a list's file. A column is its header, its letter or its number from 1.</summary>
public sealed record PriceListMapping
{
    public string? Sheet { get; init; }

    public string? SkuColumn { get; init; }

    public string? PriceColumn { get; init; }

    /// <summary>From a field, or a break such as "100+", to its column. With null, a field or a column is ignored.</summary>
    public IReadOnlyDictionary<string, string?>? Columns { get; init; }

    /// <summary>For a file that names none. Of a file with several, only the rows in this one are loaded.</summary>
    public string? Currency { get; init; }

    public ZeroMeaning? ZeroMeans { get; init; }

    /// <summary>For numbers such as 1,005, where no other number shows it.</summary>
    public DecimalSign? DecimalMark { get; init; }

    /// <summary>For dates such as 03/04/2026, where no other date shows it.</summary>
    public DateOrder? DateOrder { get; init; }

    public bool? IncludesTax { get; init; }
}

/// <param name="DefaultCurrency">For a list that names none.</param>
public sealed record PriceListOptions(string DefaultCurrency = "USD")
{
    public PriceListMapping Mapping { get; init; } = new();

    /// <summary>What was said of the list's earlier files. It holds where it fits this one and <see cref="Mapping"/> is silent.</summary>
    public PriceListMapping? Remembered { get; init; }

    public FaultPolicy OnFault { get; init; }

    /// <summary>Where the seller charges no tax by default, a column of tax classes changes nothing.</summary>
    public bool ChargesTax { get; init; }

    /// <summary>Spares a question about a date that is past however it is read.</summary>
    public DateOnly? Today { get; init; }

    public ReadLimits Limits { get; init; } = ReadLimits.PriceList;
}
