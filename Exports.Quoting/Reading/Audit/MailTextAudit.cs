using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Frame;
using Exports.Quoting.Reading.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>Accounts for a mail's subject, and for its text where the list is attached. Neither has rows in the quote.</summary>
internal static class MailTextAudit
{
    /// <param name="rows">The body and the signature, without the history. None if the list was read from the body.</param>
    public static List<Doubt> Check(
        string subject,
        IReadOnlyList<Row> rows,
        IEnumerable<string> listedSkus,
        KnownSkus known,
        ReadHints hints
    )
    {
        var products = ProductWords.Of(listedSkus, known);
        var sentences = Sentence.In(subject).FindAll(sentence => !IsHarmlessSubject(sentence));
        foreach (var row in new DocumentFrame(rows, itemRows: (0, 0), hasTable: false).Rows)
        {
            sentences.AddRange(row.Sentences.Where(sentence => !row.Place.Excuse(sentence, products.AreNamedBy)));
        }

        var passages = sentences
            .Select(sentence => Unexplained.PassageOf(sentence, row: 0, known, products))
            .Where(passage => !Unexplained.IsHabit(passage, hints))
            .Take(DoubtList.MaxPassages)
            .ToList();
        if (passages.Count == 0)
        {
            return [];
        }

        string[] arguments = [Wording.Quoted(passages[0].Text)];
        var message = hints.Texts.Of(DoubtCode.UnreadText, hints.Texts["mailBody"], arguments);
        return [new Doubt(Id: null, DoubtCode.UnreadText, Rows: [], arguments, message) { Passages = passages }];
    }

    // A subject is a title, where names and numbers are expected. It may well name the parts.
    private static bool IsHarmlessSubject(Sentence subject) => Place.Frame.Excuse(subject, namesPart: _ => false);
}
