using Exports.Functions.Mail;

namespace Exports.Functions.Tests.Mail;

public sealed class AsciiFileNameTests
{
    [Theory]
    [InlineData("Quote Q-1 (list_2).pdf", "Quote Q-1 (list_2).pdf")]
    [InlineData("Anfrage März, Größe.pdf", "Anfrage Marz, Grosse.pdf")]
    [InlineData("Łódź.pdf", "Lodz.pdf")]
    [InlineData("見積書 Q-1 🔩.pdf", "_ Q-1 _.pdf")]
    public void A_name_keeps_what_can_be_written_in_ASCII(string name, string expected) =>
        Assert.Equal(expected, AsciiFileName.Of(name));
}
