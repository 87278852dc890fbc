namespace Exports.Quoting.Orders;

/// <summary>A remark that casts no doubt.</summary>
internal enum NoteCode
{
    Replaced,
    Corrected,
    OtherPartNumber,
    DesignatorsCounted,
    Regrouped,
    CountedOnce,
}

/// <summary>The one place where doubts, notes and reasons are put into words. {0} is the rows; the arguments follow.</summary>
internal static class Messages
{
    public static string Of(DoubtCode code, string rows, string[] arguments) =>
        Fill(
            code switch
            {
                DoubtCode.DamagedText => "Some bytes are not valid {1} and were read as \uFFFD. Save the file as UTF-8.",
                DoubtCode.SwallowedRow =>
                    "A cell in {0} holds a line that looks like a row of its own. It was read as part of that cell: check the quotation marks there.",
                DoubtCode.UnseenFormatting => "The workbook may strike text through in a way that cannot be read, so struck rows may have been quoted. Delete them, or check the lines.",
                DoubtCode.UnseenErrors => "The workbook has cells with errors, which read as empty in XLS. Check that no row is missing, or save it as XLSX.",
                DoubtCode.UncalculatedRow => "There are only formulas with no stored result in {0}. Open the workbook and save it again.",
                DoubtCode.UnreadPage => "Page {1} is a picture, and was not read. Check that it asks for nothing more.",
                DoubtCode.RecognisedText => "The PDF is a scan whose text was recognised by a program. Check the parts and quantities.",
                DoubtCode.MarkedUp => "The PDF has notes or lines added by hand, which were not read. Check that they change nothing.",
                DoubtCode.Transcribed => "The list was read from a picture by a language model, which may have misread or missed something. Check every line.",
                DoubtCode.UnreadAttachment => "No list could be read from the attachment {1}. Check that it asks for nothing.",
                DoubtCode.MailText => "The mail says {1}, which may change what is wanted. It was not acted on.",
                DoubtCode.SameList => "{1} asks for the same as {2}. It was counted once: check that it is not wanted twice.",
                DoubtCode.SimilarLists => "{1} and {2} name mostly the same parts. Both were quoted: check that they are not one list.",
                DoubtCode.OtherSheets => "Only sheet {1} was quoted. Parts also stand on {2}: name another sheet, or * for all, to quote those.",
                DoubtCode.SkuNotQuoted => "{1} is named in {0}, but was not quoted from there.",
                DoubtCode.QuotedMail => "Parts stand in an earlier mail that this one quotes, in {0}. Check whether they are wanted.",
                DoubtCode.PartlyStruck => "Only some cells are struck through in {0}, which was left out.",
                DoubtCode.Remark => "The remark {1} in {0} may change what is wanted. It was not acted on.",
                DoubtCode.RepeatedTable => "The same parts and quantities stand twice, and were quoted twice. Check {0}.",
                DoubtCode.Summary => "What stands in {0} was taken for a summary of other rows, and left out. Check that it asks for nothing more.",
                DoubtCode.SkuInText => "{1} was taken from {2}, which may mean another part. Check {0}.",
                DoubtCode.AboveHeader => "A part stands above the header, in {0}. It was quoted: check that it is not the name of the list.",
                DoubtCode.RivalQuantity => "Quantities were taken from {1}, not from {2}.",
                DoubtCode.GuessedQuantityColumn => "No header says that {1} holds quantities, and not money or anything else. It was used: check that this is right.",
                DoubtCode.HiddenQuantityColumn => "Quantities were taken from {1}, which is hidden.",
                DoubtCode.NoQuantity => "No quantity is given in {0}, so each was counted as one piece.",
                DoubtCode.LineNumbers => "The numbers in {0} were read as quantities, but may only number the lines.",
                DoubtCode.DescribedPack => "The file describes a pack, {1}, where our price is for one piece. Check the quantity in {0}.",
                DoubtCode.AddedQuantity => "Quantities were taken from {1} alone. {2} may add to them or multiply them in {0}.",
                DoubtCode.PackSize => "Quantities were read as pieces, but beside {1} they may count packs. Check {0}.",
                DoubtCode.Multiplier => "{1} in {0} may mean that the list is wanted {2} times. It was quoted once.",
                DoubtCode.MultiLevel =>
                    "This is a multi-level list. An assembly that is on sale was quoted instead of its parts; the parts of any other were multiplied by its quantity. Check {0}.",
                DoubtCode.ParentColumn => "By {1}, the parts in {0} belong to another row. They were quoted as written, and not multiplied by its quantity.",
                DoubtCode.AmountDiffers => "Quantity times price is not the amount in {1}. Check the quantity in {0}.",
                DoubtCode.TotalDiffers => "The total in {0} is {1}, but the quantities above it add up to {2}.",
                DoubtCode.DesignatorsDiffer => "More designators are listed than the quantity covers in {0}.",
                DoubtCode.SharedQuantity => "One merged cell gives the quantity for several rows. It was quoted for each: check {0}.",
                DoubtCode.AmbiguousNumber => "The quantity {1} was read as {2}, but could be read two ways. Check {0}.",
                DoubtCode.SplitNumber => "A separator may have split a cell in two, as in {1}. Check the quantity in {0}.",
                DoubtCode.WorkedOut => "The quantity {1} was worked out as {2}. Check {0}.",
                DoubtCode.UnreadNumber => "{1} stands beside the quantity and was not used. Check {0}.",
                DoubtCode.Length => "The quantity was read in {1}, but may count pieces of {2} each. Check {0}.",
                DoubtCode.UncheckedUnit => "A unit is asked for in {0}, but the price names none. Check that it is per that unit.",
                DoubtCode.Fraction => "A fraction of a piece is asked for in {0}. Check the quantity and its unit.",
                DoubtCode.PacksOrPieces => "{1} is sold by the {2}, so {3} was read as that many of those, not as pieces. Check {0}.",
                DoubtCode.OtherPackSize => "{1} is asked for in packs of {2}, but its description says {3}. Check {0}.",
                DoubtCode.UnreadPriceColumn => "Our price list has a further entry, {1}, that was not applied and may change the price in {0}.",
                DoubtCode.ZeroPrice => "Our price list gives a price of zero for {0}, which may mean that it is free or that no price has been set.",
                DoubtCode.MissingPriceList => "The price list {1} was not found, so our usual prices were quoted.",
                DoubtCode.UnreadFile => "The file could not be read. {1}",
                DoubtCode.EarlierWarning => "{1}",
                _ => throw new ArgumentOutOfRangeException(nameof(code)),
            },
            rows,
            arguments
        );

    public static string Confirmed(string doubt) => $"Confirmed by the sender: {doubt}";

    public static string Of(NoteCode code, string rows, params string[] arguments) =>
        Fill(
            code switch
            {
                NoteCode.Replaced => "As asked, {1} was replaced by {2} in {0}.",
                NoteCode.Corrected => "As asked, the quantity was changed in {0}.",
                NoteCode.OtherPartNumber => "The part number was taken from {1} in {0}.",
                NoteCode.CountedOnce => "{1} is the same list as {2}, and was counted once.",
                NoteCode.Regrouped => "The parts in {0} are listed again in groups, and were counted only there.",
                NoteCode.DesignatorsCounted => "No column is headed as a quantity, so the designators in {1} were counted.",
                _ => throw new ArgumentOutOfRangeException(nameof(code)),
            },
            rows,
            arguments
        );

    public static (UnpricedReason Reason, string Detail) Of(Fault fault)
    {
        var (reason, template) = fault.Code switch
        {
            FaultCode.UnknownSku => (UnpricedReason.UnknownSku, "Not in our price list."),
            FaultCode.SeveralSkus => (UnpricedReason.UnknownSku, "Several parts are named for one quantity."),
            FaultCode.NoSku => (UnpricedReason.MissingSku, "No part number."),
            FaultCode.NoSkuBeside => (UnpricedReason.MissingSku, "No part number: {1}"),
            FaultCode.SkuIsError => (UnpricedReason.MissingSku, "The spreadsheet shows an error in place of the part number."),
            FaultCode.LostDigits => (UnpricedReason.DamagedSku, "A spreadsheet shortened this number and dropped its last digits. Format the column as text."),
            FaultCode.SkuTooLong => (UnpricedReason.DamagedSku, "Too long to be a part number."),
            FaultCode.NoQuantity => (UnpricedReason.MissingQuantity, "No quantity."),
            FaultCode.NotAQuantity => (UnpricedReason.InvalidQuantity, "{1} is not a quantity."),
            FaultCode.NegativeQuantity => (UnpricedReason.InvalidQuantity, "The quantity {1} is negative."),
            FaultCode.SeveralQuantities => (UnpricedReason.InvalidQuantity, "Several numbers could be the quantity: {1}."),
            FaultCode.UncountableDesignators => (UnpricedReason.InvalidQuantity, "The designators {1} cannot be counted."),
            FaultCode.NoAssemblyQuantity => (UnpricedReason.InvalidQuantity, "The quantity of its assembly could not be read."),
            FaultCode.ShiftedCells => (UnpricedReason.ShiftedCells, "The cells of this row do not line up with the header."),
            FaultCode.UnsplitLine => (UnpricedReason.ShiftedCells, "This line could not be split into a part and a quantity."),
            FaultCode.UnclearColumns => (UnpricedReason.ShiftedCells, "It is not clear which columns of this table hold the part and the quantity."),
            FaultCode.Unexplained => (UnpricedReason.MissingSku, "This may ask for something, but names no part that we know."),
            FaultCode.UnitMismatch => (UnpricedReason.UnitMismatch, "Asked for in {1}, but sold in {2}."),
            FaultCode.NoPriceToday => (UnpricedReason.NoPrice, "We have no price for it on the day of this quote."),
            FaultCode.PriceOnRequest => (UnpricedReason.NoPrice, "Its price is on request."),
            FaultCode.NoPriceForQuantity => (UnpricedReason.NoPrice, "The price for this quantity is on request."),
            FaultCode.OtherCurrency => (UnpricedReason.OtherCurrency, "Sold in {1}, and this quote is in {2}."),
            _ => throw new ArgumentOutOfRangeException(nameof(fault)),
        };
        return (reason, Fill(template, "", fault.Arguments));
    }

    public static string Of(SkipReason reason) =>
        reason switch
        {
            SkipReason.DoNotPopulate => "Marked as not to be fitted",
            SkipReason.Hidden => "Hidden in the workbook",
            SkipReason.ZeroQuantity => "Quantity is zero",
            SkipReason.StruckOut => "Struck through",
            SkipReason.Cancelled => "Marked as cancelled",
            SkipReason.Alternative => "Marked as an alternative to another row",
            SkipReason.Assembly => "An assembly, quoted as its parts",
            SkipReason.InAssembly => "Part of an assembly that is quoted whole",
            SkipReason.Repeated => "A summary of rows that are quoted",
            SkipReason.QuotedMail => "Quoted from an earlier mail",
            SkipReason.Removed => "Taken out by the seller",
            _ => "A title, note, total or repeated header",
        };

    private static string Fill(string template, string rows, string[] arguments) => string.Format(CultureInfo.InvariantCulture, template, [rows, .. arguments]);
}
