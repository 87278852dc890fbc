namespace Exports.Quoting.Reading.Tables;

/// <summary>What a typed list's source calls its columns. They can be sent back as hints.</summary>
internal static class TypedColumns
{
    public const string Sku = "sku";
    public const string Quantity = "quantity";
}
