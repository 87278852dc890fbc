namespace Exports.Quoting.Orders;

public enum DoubtCode
{
    // What decoding could not show.
    DamagedText,
    SwallowedRow,
    UnseenFormatting,
    UnseenErrors,
    UncalculatedRow,
    UnreadPage,
    RecognisedText,
    MarkedUp,
    Transcribed,
    UnreadFile,

    // Is everything that the file asks for in the quote?
    UnreadAttachment,
    MailText,
    SameList,
    SimilarLists,
    OtherSheets,
    SkuNotQuoted,
    QuotedMail,
    PartlyStruck,
    Remark,
    RepeatedTable,
    Summary,
    SkuInText,
    AboveHeader,

    // Is it the right quantity?
    RivalQuantity,
    GuessedQuantityColumn,
    HiddenQuantityColumn,
    NoQuantity,
    LineNumbers,
    AddedQuantity,
    PackSize,
    Multiplier,
    MultiLevel,
    ParentColumn,
    AmountDiffers,
    TotalDiffers,
    DesignatorsDiffer,
    SharedQuantity,

    // Was all of it read, and is it in the unit of sale?
    AmbiguousNumber,
    SplitNumber,
    WorkedOut,
    UnreadNumber,
    Length,
    UncheckedUnit,
    Fraction,
    PacksOrPieces,
    OtherPackSize,
    DescribedPack,

    // Is it the right price? Only the seller can say.
    UnreadPriceColumn,
    ZeroPrice,
    MissingPriceList,

    /// <summary>A warning on an order that a release without doubts had read.</summary>
    EarlierWarning,

    // Is every sentence and column used, or known to be harmless?
    UnreadText,
    UnreadColumn,

    // Is the file whole, and all of its text to be seen?
    CutShort,
    CoveredText,
}
