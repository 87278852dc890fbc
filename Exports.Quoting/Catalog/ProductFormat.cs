namespace Exports.Quoting.Pricing;

/// <summary>One product of a stored price list: SKU, description, unit, and then only those values that its flags announce.</summary>
internal static class ProductFormat
{
    [Flags]
    private enum ProductFlags
    {
        Stock = 1,
        LeadTime = 2,
        Caveat = 4,
        HasUnexplainedZero = 8,
    }

    [Flags]
    private enum BreakFlags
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
        var sku = reader.ReadString();
        var description = reader.ReadString();
        var unit = reader.ReadString();
        var breaks = new PriceBreak[reader.Read7BitEncodedInt()];
        for (var index = 0; index < breaks.Length; index++)
        {
            breaks[index] = version == 1 ? ReadVersion1Break(ref reader) : ReadBreak(ref reader);
        }

        var flags = version == 1 ? 0 : (ProductFlags)reader.ReadByte();
        return new Product(sku, description, unit.Length > 0 ? unit : null, breaks)
        {
            Stock = ReadIf(flags.HasFlag(ProductFlags.Stock), ref reader),
            LeadTimeDays = flags.HasFlag(ProductFlags.LeadTime) ? reader.Read7BitEncodedInt() : null,
            Caveat = flags.HasFlag(ProductFlags.Caveat) ? reader.ReadString() : null,
            HasUnexplainedZero = flags.HasFlag(ProductFlags.HasUnexplainedZero),
        };
    }

    public static void Write(StoredWriter writer, Product product)
    {
        writer.Write(product.Sku);
        writer.Write(product.Description);
        writer.Write(product.Unit ?? "");
        writer.Write7BitEncodedInt(product.Breaks.Count);
        for (var index = 0; index < product.Breaks.Count; index++)
        {
            WriteBreak(writer, product.Breaks[index]);
        }

        var flags =
            FlagIf(product.Stock is not null, ProductFlags.Stock)
            | FlagIf(product.LeadTimeDays is not null, ProductFlags.LeadTime)
            | FlagIf(product.Caveat is not null, ProductFlags.Caveat)
            | FlagIf(product.HasUnexplainedZero, ProductFlags.HasUnexplainedZero);
        writer.Write((byte)flags);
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
        var flags = (BreakFlags)reader.ReadByte();
        var minQuantity = ReadIf(flags.HasFlag(BreakFlags.MinQuantity), ref reader) ?? 0;
        var unitPrice = reader.ReadDecimal();
        var multiple = ReadIf(flags.HasFlag(BreakFlags.Multiple), ref reader);
        var taxRate = ReadIf(flags.HasFlag(BreakFlags.TaxRate), ref reader);
        var validFrom = flags.HasFlag(BreakFlags.Dates) ? ReadDate(ref reader) : null;
        var validTo = flags.HasFlag(BreakFlags.Dates) ? ReadDate(ref reader) : null;
        var maxQuantity = ReadIf(flags.HasFlag(BreakFlags.MaxQuantity), ref reader);
        return new PriceBreak(minQuantity, unitPrice, multiple, taxRate, validFrom, validTo)
        {
            MaxQuantity = maxQuantity,
            IsSale = flags.HasFlag(BreakFlags.Sale),
            IncludesTax = flags.HasFlag(BreakFlags.IncludesTax),
            IsOnRequest = flags.HasFlag(BreakFlags.OnRequest),
        };
    }

    // A byte before each optional number says whether it is there.
    private static PriceBreak ReadVersion1Break(ref StoredReader reader)
    {
        var minQuantity = ReadIf(reader.ReadBoolean(), ref reader) ?? 0;
        var unitPrice = reader.ReadDecimal();
        var multiple = ReadIf(reader.ReadBoolean(), ref reader);
        var taxRate = ReadIf(reader.ReadBoolean(), ref reader);
        var validFrom = ReadDate(ref reader);
        var validTo = ReadDate(ref reader);
        return new PriceBreak(minQuantity, unitPrice, multiple, taxRate, validFrom, validTo);
    }

    private static void WriteBreak(StoredWriter writer, PriceBreak price)
    {
        var flags =
            FlagIf(price.MinQuantity != 0, BreakFlags.MinQuantity)
            | FlagIf(price.Multiple is not null, BreakFlags.Multiple)
            | FlagIf(price.TaxRate is not null, BreakFlags.TaxRate)
            | FlagIf(price.ValidFrom is not null || price.ValidTo is not null, BreakFlags.Dates)
            | FlagIf(price.MaxQuantity is not null, BreakFlags.MaxQuantity)
            | FlagIf(price.IsSale, BreakFlags.Sale)
            | FlagIf(price.IncludesTax, BreakFlags.IncludesTax)
            | FlagIf(price.IsOnRequest, BreakFlags.OnRequest);
        writer.Write((byte)flags);
        WriteIfAny(writer, price.MinQuantity == 0 ? null : price.MinQuantity);
        writer.Write(price.UnitPrice);
        WriteIfAny(writer, price.Multiple);
        WriteIfAny(writer, price.TaxRate);
        if (flags.HasFlag(BreakFlags.Dates))
        {
            writer.Write7BitEncodedInt(price.ValidFrom?.DayNumber ?? 0);
            writer.Write7BitEncodedInt(price.ValidTo?.DayNumber ?? 0);
        }

        WriteIfAny(writer, price.MaxQuantity);
    }

    private static T FlagIf<T>(bool holds, T flag)
        where T : struct, Enum => holds ? flag : default;

    private static void WriteIfAny(StoredWriter writer, decimal? number)
    {
        if (number is { } value)
        {
            writer.Write(value);
        }
    }

    private static decimal? ReadIf(bool isThere, ref StoredReader reader) => isThere ? reader.ReadDecimal() : null;

    // Day 0 stands for no date.
    private static DateOnly? ReadDate(ref StoredReader reader)
    {
        var day = reader.Read7BitEncodedInt();
        return day > 0 ? DateOnly.FromDayNumber(day) : null;
    }
}
