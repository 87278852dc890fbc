namespace Exports.Quoting.Pricing;

/// <summary>One product of a stored price list: SKU, description, unit, and then only those values that its flags announce.</summary>
internal static class ProductFormat
{
    [Flags]
    private enum Facts
    {
        Stock = 1,
        LeadTime = 2,
        Caveat = 4,
        HasUnexplainedZero = 8,
    }

    [Flags]
    private enum Terms
    {
        MinQuantity = 1,
        Multiple = 2,
        TaxRate = 4,
        Dates = 8,
        MaxQuantity = 16,
        Sale = 32,
        IncludesTax = 64,
        OnRequest = 128,
    }

    public static Product Read(ref StoredReader reader, int version = PriceListWriter.Version)
    {
        var (sku, description, unit) = (reader.ReadString(), reader.ReadString(), reader.ReadString());
        var breaks = new PriceBreak[reader.Read7BitEncodedInt()];
        for (var place = 0; place < breaks.Length; place++)
        {
            breaks[place] = version == 1 ? ReadVersion1Break(ref reader) : ReadBreak(ref reader);
        }

        var facts = version == 1 ? 0 : (Facts)reader.ReadByte();
        return new Product(sku, description, unit.Length > 0 ? unit : null, breaks)
        {
            Stock = facts.HasFlag(Facts.Stock) ? reader.ReadDecimal() : null,
            LeadTimeDays = facts.HasFlag(Facts.LeadTime) ? reader.Read7BitEncodedInt() : null,
            Caveat = facts.HasFlag(Facts.Caveat) ? reader.ReadString() : null,
            HasUnexplainedZero = facts.HasFlag(Facts.HasUnexplainedZero),
        };
    }

    public static void Write(StoredWriter writer, Product product)
    {
        writer.Write(product.Sku);
        writer.Write(product.Description);
        writer.Write(product.Unit ?? "");
        writer.Write7BitEncodedInt(product.Breaks.Count);
        for (var place = 0; place < product.Breaks.Count; place++)
        {
            WriteBreak(writer, product.Breaks[place]);
        }

        var facts =
            If(product.Stock is not null, Facts.Stock)
            | If(product.LeadTimeDays is not null, Facts.LeadTime)
            | If(product.Caveat is not null, Facts.Caveat)
            | If(product.HasUnexplainedZero, Facts.HasUnexplainedZero);
        writer.Write((byte)facts);
        WriteIfAny(writer, product.Stock);
        if (product.LeadTimeDays is { } days)
        {
            writer.Write7BitEncodedInt(days);
        }

        if (product.Caveat is { } caveat)
        {
            writer.Write(caveat);
        }
    }

    private static PriceBreak ReadBreak(ref StoredReader reader)
    {
        var terms = (Terms)reader.ReadByte();
        return new PriceBreak(
            terms.HasFlag(Terms.MinQuantity) ? reader.ReadDecimal() : 0,
            reader.ReadDecimal(),
            terms.HasFlag(Terms.Multiple) ? reader.ReadDecimal() : null,
            terms.HasFlag(Terms.TaxRate) ? reader.ReadDecimal() : null,
            terms.HasFlag(Terms.Dates) ? ReadDate(ref reader) : null,
            terms.HasFlag(Terms.Dates) ? ReadDate(ref reader) : null
        )
        {
            MaxQuantity = terms.HasFlag(Terms.MaxQuantity) ? reader.ReadDecimal() : null,
            IsSale = terms.HasFlag(Terms.Sale),
            IncludesTax = terms.HasFlag(Terms.IncludesTax),
            IsOnRequest = terms.HasFlag(Terms.OnRequest),
        };
    }

    // A byte before each optional number says whether it is there.
    private static PriceBreak ReadVersion1Break(ref StoredReader reader) =>
        new(
            reader.ReadBoolean() ? reader.ReadDecimal() : 0,
            reader.ReadDecimal(),
            reader.ReadBoolean() ? reader.ReadDecimal() : null,
            reader.ReadBoolean() ? reader.ReadDecimal() : null,
            ReadDate(ref reader),
            ReadDate(ref reader)
        );

    private static void WriteBreak(StoredWriter writer, PriceBreak price)
    {
        var terms =
            If(price.MinQuantity != 0, Terms.MinQuantity)
            | If(price.Multiple is not null, Terms.Multiple)
            | If(price.TaxRate is not null, Terms.TaxRate)
            | If((price.ValidFrom ?? price.ValidTo) is not null, Terms.Dates)
            | If(price.MaxQuantity is not null, Terms.MaxQuantity)
            | If(price.IsSale, Terms.Sale)
            | If(price.IncludesTax, Terms.IncludesTax)
            | If(price.IsOnRequest, Terms.OnRequest);
        writer.Write((byte)terms);
        WriteIfAny(writer, price.MinQuantity == 0 ? null : price.MinQuantity);
        writer.Write(price.UnitPrice);
        WriteIfAny(writer, price.Multiple);
        WriteIfAny(writer, price.TaxRate);
        if (terms.HasFlag(Terms.Dates))
        {
            writer.Write7BitEncodedInt(price.ValidFrom?.DayNumber ?? 0);
            writer.Write7BitEncodedInt(price.ValidTo?.DayNumber ?? 0);
        }

        WriteIfAny(writer, price.MaxQuantity);
    }

    private static T If<T>(bool holds, T flag)
        where T : struct, Enum => holds ? flag : default;

    private static void WriteIfAny(StoredWriter writer, decimal? number)
    {
        if (number is { } value)
        {
            writer.Write(value);
        }
    }

    private static DateOnly? ReadDate(ref StoredReader reader) =>
        reader.Read7BitEncodedInt() is > 0 and var day ? DateOnly.FromDayNumber(day) : null;
}
