namespace Exports.Quoting.Orders;

/// <summary>Finer than <see cref="UnpricedReason"/>: each has a sentence of its own.</summary>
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

/// <summary>Why a row has no price.</summary>
internal sealed record Fault(FaultCode Code, params string[] Arguments)
{
    private UnpricedReason Reason =>
        Code switch
        {
            FaultCode.UnknownSku or FaultCode.SeveralSkus => UnpricedReason.UnknownSku,
            FaultCode.NoSku or FaultCode.NoSkuBeside or FaultCode.SkuIsError or FaultCode.Unexplained =>
                UnpricedReason.MissingSku,
            FaultCode.LostDigits or FaultCode.SkuTooLong => UnpricedReason.DamagedSku,
            FaultCode.NoQuantity => UnpricedReason.MissingQuantity,
            FaultCode.ShiftedCells or FaultCode.UnsplitLine or FaultCode.UnclearColumns => UnpricedReason.ShiftedCells,
            FaultCode.UnitMismatch => UnpricedReason.UnitMismatch,
            FaultCode.NoPriceToday or FaultCode.PriceOnRequest or FaultCode.NoPriceForQuantity =>
                UnpricedReason.NoPrice,
            FaultCode.OtherCurrency => UnpricedReason.OtherCurrency,
            _ => UnpricedReason.InvalidQuantity,
        };

    public UnpricedRows For(IReadOnlyList<int> rows, string sku, decimal? quantity, Texts texts) =>
        new(rows, Wording.Shorten(sku, SkuText.MaxLength), quantity, Reason, texts.Of(this));
}
