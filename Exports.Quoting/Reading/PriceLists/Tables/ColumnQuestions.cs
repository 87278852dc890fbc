namespace Exports.Quoting.Reading.PriceLists;

/// <summary>Words the refusal of a table whose SKU or price column is not clear.</summary>
internal static class ColumnQuestions
{
    private const int MostCandidates = 8;

    public static InputException Refusal(IReadOnlyList<string> sheetNames, PriceLayout layout, string preamble = "")
    {
        var message = preamble;
        if (layout.Questions.Exists(question => question.Candidates.Count == 0))
        {
            var names = Wording.QuotedList(layout.Columns.Select(column => column.Name));
            message += $"A price list needs columns such as sku and unit_price. This one has {names}. ";
        }

        message += string.Join(' ', layout.Questions.Select(Sentence));
        return new InputException("invalidPriceList", message)
        {
            Needs = layout.Questions.ConvertAll(question => question.Field),
            Choices = Choices(sheetNames, layout, layout.Questions.SelectMany(CandidatesFor)),
        };
    }

    public static ReadingChoices Choices(
        IReadOnlyList<string> sheetNames,
        PriceLayout layout,
        IEnumerable<Candidate> candidates
    )
    {
        var columnNames = layout.Columns.Select(column => column.Name).ToList();
        return new ReadingChoices(sheetNames, columnNames) { Candidates = candidates.ToList() };
    }

    private static IEnumerable<Candidate> CandidatesFor(Question question) =>
        question
            .Candidates.Take(MostCandidates)
            .Select(column => new Candidate(question.Field, column.Name, column.Samples));

    private static string Sentence(Question question)
    {
        var what = question.Field == SkuChooser.Field ? "your own SKUs" : "the selling price";
        if (question.Candidates.Count > 0)
        {
            what += ": " + string.Join(" or ", question.Candidates.Take(MostCandidates).Select(WithSamples));
        }

        return $"It is not clear which column holds {what}. Name it as {question.Field}.";
    }

    private static string WithSamples(PriceColumn column) =>
        $"{Wording.Quoted(column.Name)} ({string.Join(", ", column.Samples)})";
}
