using System.Globalization;

namespace Exports.Functions.Customers;

/// <summary>Finds customers who have every word in their name or display name, whatever its case and accents.</summary>
internal sealed class CustomerSearch(string? text)
{
    private const CompareOptions Loosely = CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace;

    private readonly string[] words = (text ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public bool IsNameOf(Customer customer) => text is not null && Customer.IsSameName(text, customer.Name);

    public bool Matches(Customer customer)
    {
        var names = $"{customer.Name} {customer.DisplayName}";
        return words.All(word => CultureInfo.InvariantCulture.CompareInfo.IndexOf(names, word, Loosely) >= 0);
    }
}
