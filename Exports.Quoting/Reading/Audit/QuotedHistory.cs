using Exports.Quoting.Orders;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Audit;

/// <summary>A reply is not a forward: the history that it quotes is never a request by itself.</summary>
internal static class QuotedHistory
{
    public static void Check(Evidence evidence, DoubtList doubts)
    {
        var history = MailHistory.Of(evidence.Rows.FindAll(row => !row.IsAside), evidence.Known);
        if (history.Quoted.Count == 0)
        {
            return;
        }

        if (!history.IsForwarded(evidence.Hints.MailSubject, evidence.Known))
        {
            var quotedRows = history.Quoted.Select(row => row.Number).ToHashSet();
            var requestedRows = evidence.Lines.Where(line => line.Skip is null).Select(line => line.Row);
            doubts.Add(DoubtCode.QuotedMail, requestedRows.Where(quotedRows.Contains), null);
        }

        foreach (var answer in history.InlineAnswers())
        {
            if (!MailHistory.AsksForPart(answer, evidence.Known))
            {
                doubts.Add(DoubtCode.Remark, answer.Number, Wording.Quoted(answer.Line));
            }
        }
    }
}
