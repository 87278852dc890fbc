using Exports.Quoting;

namespace Exports.Functions.Customers;

/// <param name="Customer">The customer to look at.</param>
internal sealed record CustomerWarning(string Code, string Message, string Customer)
{
    public static CustomerWarning NameIsDisplayName(string newName, string other) =>
        new(
            "nameIsDisplayName",
            $"{Wording.Quoted(newName)} is a new customer, but it is also the display name of {Wording.Quoted(other)}. "
                + "The two share no prices, contacts or part numbers.",
            other
        );

    public static CustomerWarning AddressUnclear(int row, string customer) =>
        new(
            "addressUnclear",
            $"Row {row}: the address of {Wording.Quoted(customer)} stays as it is, since it is not known which of its "
                + "lines the file replaces. Give both the street and the city, or change it in the customer's record.",
            customer
        );
}
