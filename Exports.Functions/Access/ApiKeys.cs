using Exports.Functions.Mail;
using Exports.Functions.Settings;
using Exports.Functions.Storage;

namespace Exports.Functions.Access;

public sealed class ApiKeySettings : ISettings
{
    public string? Key { get; init; }

    public Role? Role { get; init; }

    /// <summary>For the customer role. The key's name, if not set.</summary>
    public string? Customer { get; init; }

    /// <summary>For the customer role: the one address that their mail may go to.</summary>
    public string? Email { get; init; }

    public IEnumerable<Rule> Rules() =>
        [
            new(!string.IsNullOrWhiteSpace(Key), nameof(Key), "is missing"),
            new(Role is not null, nameof(Role), "must be one of customer, service, sales, operator"),
            new(Email is null || EmailAddress.IsValid(Email), nameof(Email), "must be an email address"),
        ];
}

public sealed class ApiKeys
{
    // Looked up by hash, so that the time taken says nothing about a key.
    private readonly Dictionary<string, Caller> callers = [];

    public ApiKeys(IReadOnlyDictionary<string, ApiKeySettings> keys)
    {
        foreach (var (name, key) in keys)
        {
            var caller = new Caller(
                $"key:{name.ToLowerInvariant()}",
                name,
                key.Role!.Value,
                key.Role == Role.Customer ? key.Customer ?? name : null,
                key.Email
            );
            if (!callers.TryAdd(Rows.Hash(key.Key!.Trim()), caller))
            {
                throw new SettingException($"Auth:ApiKeys:{name}:Key", "is also another caller's key");
            }
        }
    }

    public Caller? Find(string key) => callers.GetValueOrDefault(Rows.Hash(key));
}
