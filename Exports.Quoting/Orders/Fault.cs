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
    public UnpricedRows For(IReadOnlyList<int> rows, string sku, decimal? quantity)
    {
        var (reason, detail) = Messages.Of(this);
        return new(rows, Wording.Shorten(sku, SkuText.MaxLength), quantity, reason, detail);
    }
}
