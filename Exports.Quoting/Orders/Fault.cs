using System.Text.Json.Serialization;

namespace Exports.Quoting.Orders;

/// <summary>Finer than <see cref="UnpricedReason"/>: each has a sentence of its own. Stored orders hold these names.</summary>
internal enum FaultCode
{
    UnknownSku,
    SeveralSkus,
    NoSku,
    NoSkuBeside,
    SkuIsError,
    LostDigits,
    SkuTooLong,
    NoQuantity,
    NotAQuantity,
    NegativeQuantity,
    SeveralQuantities,
    UncountableDesignators,
    NoAssemblyQuantity,
    ShiftedCells,
    UnsplitLine,
    UnclearColumns,
    Unexplained,
    UnitMismatch,
    NoPriceToday,
    PriceOnRequest,
    NoPriceForQuantity,
    OtherCurrency,
}

/// <summary>Why a line has no price.</summary>
/// <param name="Arguments">What its sentence is made from.</param>
internal sealed record Fault(FaultCode Code, params string[] Arguments)
{
    /// <summary>The sentence, once it has been put into the order's language.</summary>
    public string? Detail { get; init; }

    [JsonIgnore]
    public UnpricedReason Reason => ReasonFor(Code);

    /// <summary>The part was read, and only its quantity is missing or wrong.</summary>
    [JsonIgnore]
    public bool IsAboutQuantity => Reason is UnpricedReason.MissingQuantity or UnpricedReason.InvalidQuantity;

    public static UnpricedReason ReasonFor(FaultCode code) =>
        code switch
        {
            FaultCode.UnknownSku or FaultCode.SeveralSkus => UnpricedReason.UnknownSku,
            FaultCode.NoSku or FaultCode.NoSkuBeside => UnpricedReason.MissingSku,
            FaultCode.SkuIsError or FaultCode.Unexplained => UnpricedReason.MissingSku,
            FaultCode.LostDigits or FaultCode.SkuTooLong => UnpricedReason.DamagedSku,
            FaultCode.NoQuantity => UnpricedReason.MissingQuantity,
            FaultCode.ShiftedCells or FaultCode.UnsplitLine or FaultCode.UnclearColumns => UnpricedReason.ShiftedCells,
            FaultCode.UnitMismatch => UnpricedReason.UnitMismatch,
            FaultCode.NoPriceToday or FaultCode.PriceOnRequest => UnpricedReason.NoPrice,
            FaultCode.NoPriceForQuantity => UnpricedReason.NoPrice,
            FaultCode.OtherCurrency => UnpricedReason.OtherCurrency,
            _ => UnpricedReason.InvalidQuantity,
        };
}
