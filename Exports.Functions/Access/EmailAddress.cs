using System.Text.RegularExpressions;

namespace Exports.Functions.Mail;

public static partial class EmailAddress
{
    /// <summary>One bare address: no display name, no list, nothing that could start another header.</summary>
    public static bool IsValid(string text) => text.Length <= 254 && Pattern().IsMatch(text);

    [GeneratedRegex(
        @"^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*@([\p{L}\p{N}][\p{L}\p{N}-]*\.)+[\p{L}][\p{L}\p{N}-]+\z"
    )]
    private static partial Regex Pattern();
}
