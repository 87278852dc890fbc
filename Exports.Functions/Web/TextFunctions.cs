using Exports.Functions.Access;
using Exports.Functions.Customers;
using Exports.Functions.Http;
using Exports.Quoting.Documents;
using Exports.Quoting.Language;

namespace Exports.Functions.Web;

internal sealed class TextFunctions(Branding branding, Authenticator authenticator, CustomerStore customers)
{
    [Function(nameof(GetTexts)), AllowAnyone]
    public async Task<IResult> GetTexts(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "api/texts")] HttpRequest request
    )
    {
        var language = Fields.Of(request.Query).Only("language").Language()
            ?? (
                await authenticator.IdentifyAsync(request) is { Customer: { } name }
                    ? (await customers.FindAsync(name))?.Record?.Language
                    : null
            );
        var texts = branding.TextsFor(language);
        var languages = Phrasebook.Languages.Select(code => new
        {
            Code = code,
            Name = Phrasebook.Shipped.For(code)["name"],
        });
        return Reply.Ok(
            new
            {
                texts.Language,
                Culture = texts.Culture.Name,
                Languages = languages,
                Texts = texts.All,
            }
        );
    }
}
