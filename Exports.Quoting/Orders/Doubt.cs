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
}

/// <summary>A reason to think that a priced figure may be wrong, or that something asked for may be missing.</summary>
/// <param name="Id">Send it back in <c>confirm</c> to say that the quote is right as it is. Null where only the seller can say so.</param>
/// <param name="Rows">Empty where it concerns the whole file.</param>
/// <param name="Arguments">What the message is made from, besides the code and the rows.</param>
/// <param name="Choice">The other reading, where a request field gives it.</param>
public sealed record Doubt(
    string? Id,
    DoubtCode Code,
    IReadOnlyList<int> Rows,
    IReadOnlyList<string> Arguments,
    string Message,
    DoubtChoice? Choice = null
)
{
    /// <summary>One that concerns the whole file, and that only the seller can settle.</summary>
    public static Doubt About(Texts texts, DoubtCode code, params string[] arguments) =>
        new(null, code, [], arguments, texts.Of(code, "", arguments));
}

public sealed record DoubtChoice(string Field, string Value);

/// <summary>What the sender has answered: doubts by their ids, and rows whose quantity they set themselves.</summary>
public sealed record Settlement(IReadOnlyList<string> Confirmed, IReadOnlyList<int> CorrectedRows);
