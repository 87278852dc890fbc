using System.Text.Json.Serialization.Metadata;
using Exports.Functions.Quotes;

namespace Exports.Functions.Tests.Desk;

public sealed class BuyersViewTests
{
    private const string FieldList = "Exports.Functions.Tests/Desk/buyers-fields.txt";

    /// <summary>The view shares small types with the quote. A field that is added to one must be meant for buyers.</summary>
    [Fact]
    public void A_buyer_can_get_only_the_fields_that_are_listed_for_them()
    {
        var listed = File.ReadAllLines(Repository.PathOf(FieldList));

        var fields = FieldsOf(typeof(BuyersQuote), prefix: "").Order(StringComparer.Ordinal);

        Assert.Equal(listed, fields);
    }

    private static IEnumerable<string> FieldsOf(Type type, string prefix)
    {
        var info = JsonSerializerOptions.Web.GetTypeInfo(type);
        if (info.Kind == JsonTypeInfoKind.Enumerable)
        {
            return FieldsOf(info.ElementType!, prefix);
        }

        if (info.Kind != JsonTypeInfoKind.Object)
        {
            return [prefix.TrimEnd('.')];
        }

        var written = info.Properties.Where(property => property.Get is not null);
        return written.SelectMany(property => FieldsOf(property.PropertyType, $"{prefix}{property.Name}."));
    }
}
