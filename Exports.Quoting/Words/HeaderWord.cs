namespace Exports.Quoting.Words;

/// <summary>What a word in an order's header means.</summary>
[Flags]
internal enum HeaderWord : ulong
{
    Sku = 1UL << 0,
    PartNumber = 1UL << 1,
    MakerNumber = 1UL << 2,
    OtherNumber = 1UL << 3,

    /// <summary>Heads part numbers as often as line numbers or names.</summary>
    Item = 1UL << 4,
    Name = 1UL << 5,
    Ordered = 1UL << 6,
    Required = 1UL << 7,

    /// <summary>Heads a quantity on an order form, and an order number elsewhere.</summary>
    Order = 1UL << 8,
    Quantity = 1UL << 9,
    Amount = 1UL << 10,
    Count = 1UL << 11,
    Unit = 1UL << 12,
    Designators = 1UL << 13,
    NotFitted = 1UL << 14,
    Fitted = 1UL << 15,
    Cancelled = 1UL << 16,
    Included = 1UL << 17,
    Level = 1UL << 18,
    LineNumber = 1UL << 19,
    Maker = 1UL << 20,
    Seller = 1UL << 21,

    /// <summary>Makes a part number of a maker or a seller, as in "Mfr No".</summary>
    Number = 1UL << 22,
    Alternative = 1UL << 23,
    Parent = 1UL << 24,

    /// <summary>Keeps "Part No. link" and the like from being part numbers.</summary>
    Elsewhere = 1UL << 25,
    Total = 1UL << 26,
    Per = 1UL << 27,
    Price = 1UL << 28,
    Stock = 1UL << 29,
    Limit = 1UL << 30,
    Pack = 1UL << 31,
    Spares = 1UL << 32,
    Builds = 1UL << 33,
    Length = 1UL << 34,
    Description = 1UL << 35,
    Note = 1UL << 36,
    Other = 1UL << 37,
    Status = 1UL << 38,

    /// <summary>Asks whether a row is wanted, where yes and no stand below it.</summary>
    Wanted = 1UL << 39,

    /// <summary>Says where a part stands in the list or on a board, and never which part it is.</summary>
    Position = 1UL << 40,
    RequiredDate = 1UL << 41,
}
