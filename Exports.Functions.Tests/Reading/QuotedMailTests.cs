using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class QuotedMailTests
{
    private const string OldList = "12 x AB-100\n7 x CD-200\n";
    private const string MarkedOldList = "> 12 x AB-100\n> 7 x CD-200\n";
    private const string Ann = "Ann <ann@example.com>";
    private const string OutlookFields = $"From: {Ann}\nSent: 3 November 2026 10:15\nTo: Sales\nSubject: RFQ";

    public static TheoryData<string> Introductions =>
        [
            $"On Tue, 3 Nov 2026 at 10:15, {Ann} wrote:",
            "On Tue, 3 Nov 2026 at 10:15, Ann <\nann@example.com> wrote:",
            $"Am 03.11.2026 um 10:15 schrieb {Ann}:",
            $"El mar, 3 nov 2026 a las 10:15, {Ann} escribió:",
            $"Le mar. 3 nov. 2026 à 10:15, {Ann} a écrit :",
            $"Il giorno mar 3 nov 2026 alle ore 10:15 {Ann} ha scritto:",
            $"Op 3 nov. 2026 om 10:15 heeft {Ann} het volgende geschreven:",
            "W dniu 3.11.2026 o 10:15, Ann pisze:",
            $"Em ter., 3 de nov. de 2026 às 10:15, {Ann} escreveu:",
            $"Em 03/11/2026 10:15, {Ann} escreveu:",
            $"2026年11月3日(火) 10:15 {Ann}:",
            $"{Ann} 于2026年11月3日周二 10:15写道：",
        ];

    /// <summary>The labels of Outlook's header, and its prefixes for a reply and a forward.</summary>
    public static TheoryData<string, string, string> Outlooks =>
        new()
        {
            { "From:|Sent:|To:|Subject:", "RE:", "FW:" },
            { "Von:|Gesendet:|An:|Betreff:", "AW:", "WG:" },
            { "De:|Enviado el:|Para:|Asunto:", "RE:", "RV:" },
            { "De :|Envoyé :|À :|Objet :", "RE :", "TR :" },
            { "Da:|Inviato:|A:|Oggetto:", "R:", "I:" },
            { "Van:|Verzonden:|Aan:|Onderwerp:", "Antw:", "Doorst:" },
            { "Od:|Wysłano:|Do:|Temat:", "ODP:", "PD:" },
            { "De:|Enviada em:|Para:|Assunto:", "RES:", "ENC:" },
            { "差出人:|送信日時:|宛先:|件名:", "RE:", "[EXT] FW:" },
            { "发件人：|发送时间：|收件人：|主题：", "答复：", "转发：" },
        };

    [Theory]
    [MemberData(nameof(Introductions))]
    public void The_list_that_someone_wrote_earlier_is_never_a_request_by_itself(string introduction)
    {
        Assert.Contains(DoubtCode.QuotedMail, CodesOf(Mailed("RFQ", $"Thanks\n\n{introduction}\n{MarkedOldList}")));
        Assert.Contains(DoubtCode.QuotedMail, CodesOf(Of($"Thanks\n\n{introduction}\n{OldList}", Shop)));
        Assert.Equal("AB-100×5", Of($"5 x AB-100\n\n{introduction}\n{OldList}", Shop).Asked());
    }

    [Theory]
    [MemberData(nameof(Introductions))]
    public void History_that_names_no_part_casts_no_doubt(string introduction)
    {
        var quote = Mailed("Re: RFQ", $"5 x AB-100\n\n{introduction}\n> What do you need?\n");

        Assert.Equal("AB-100×5", quote.Asked());
        Assert.Equal("", quote.Doubted());
        Assert.True(quote.Complete);
    }

    [Theory]
    [MemberData(nameof(Outlooks))]
    public void Below_Outlooks_header_the_subject_tells_a_reply_from_a_forward(string labels, string re, string fw)
    {
        string[] values = [Ann, "03.11.2026 10:15", "sales@example.com", "RFQ"];
        var header = string.Join('\n', labels.Split('|').Zip(values, (label, value) => $"{label} {value}"));
        var history = $"\n\n________________\n{header}\n\n{OldList}";

        var forward = Mailed($"{fw} RFQ", $"Hello,{history}");

        Assert.Equal("AB-100×12 CD-200×7", forward.Asked());
        Assert.Equal("", forward.Doubted());
        Assert.True(forward.Complete);
        Assert.Contains(DoubtCode.QuotedMail, CodesOf(Mailed($"{re} {fw} RFQ", $"Hello,{history}")));
        Assert.Contains(DoubtCode.QuotedMail, CodesOf(Of($"Hello,{history}", Shop)));
        Assert.Equal("AB-100×5", Mailed($"{re} RFQ", $"5 x AB-100{history}").Asked());
    }

    [Theory]
    [InlineData($"---------- Forwarded message ---------\n{OutlookFields}\n\n{OldList}")]
    [InlineData($"Begin forwarded message:\n\n> From: {Ann}\n> Subject: RFQ\n>\n{MarkedOldList}")]
    [InlineData($"Anfang der weitergeleiteten Nachricht:\n\nVon: {Ann}\nBetreff: RFQ\n\n{OldList}")]
    [InlineData($"-------- Doorgestuurd bericht --------\n{OldList}")]
    [InlineData($"---------- 转发的邮件 ---------\n发件人： {Ann}\n{OldList}")]
    public void A_forward_that_says_so_is_read(string history)
    {
        var quote = Of($"Hello,\n\n{history}", Shop);

        Assert.Equal("AB-100×12 CD-200×7", quote.Asked());
        Assert.Equal("", quote.Doubted());
    }

    [Theory]
    [InlineData($"On Monday, {Ann} wrote:\n{MarkedOldList}")]
    [InlineData($"{OutlookFields}\n\n{OldList}")]
    public void The_history_of_a_forwarded_reply_is_still_history(string history)
    {
        var quote = Mailed(
            "FW: RE: RFQ",
            $"Hello,\n\nFrom: {Ann}\nSent: Monday\nSubject: RE: RFQ\n\nThanks\n\n{history}"
        );

        Assert.Contains(DoubtCode.QuotedMail, CodesOf(quote));
    }

    [Theory]
    [InlineData("Re: RFQ", "> 12 x AB-100\nYes\n> 7 x CD-200\nWe still have plenty of those.\n")]
    [InlineData("Fwd: RFQ", "> 12 x AB-100\nThanks\n> 7 x CD-200\n")]
    [InlineData("Re: RFQ", "> Shall we send the cheaper kind?\nPlease\n> What do you need?\n5 x AB-100\n")]
    public void An_answer_between_quoted_lines_is_a_doubt(string subject, string text) =>
        Assert.Contains(DoubtCode.Remark, CodesOf(Mailed(subject, text)));

    [Fact]
    public void From_To_and_Date_on_a_printed_request_begin_no_history()
    {
        var quote = Of($"Request for quotation\nFrom: Acme\nTo: Sales\nDate: 3 November 2026\n\n{OldList}", Shop);

        Assert.Equal("AB-100×12 CD-200×7", quote.Asked());
        Assert.DoesNotContain(DoubtCode.QuotedMail, CodesOf(quote));
    }

    private static List<DoubtCode> CodesOf(Quote quote) => quote.Doubts.Select(doubt => doubt.Code).ToList();

    private static Quote Mailed(string subject, string text) =>
        Of($"Subject: {subject}\nContent-Type: text/plain; charset=utf-8\n\n{text}", Shop);
}
