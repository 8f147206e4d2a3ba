# ll-check asks the MTA. The list is connected, in a domain that the MTA calls its own.
# shellcheck shell=sh

test_a_list_that_is_not_connected_is_noticed() {
    ll-init --clone "$L" "$HOME/unwired" "unwired@$DOMAIN"
    exits 1 ll-check "$HOME/unwired"
    has "$(said)" "no route for unwired@$DOMAIN"
}

test_an_address_that_goes_to_another_list_is_noticed() {
    ll-conf "$HOME/unwired" "list.address=$NAME@$DOMAIN"
    exits 1 ll-check "$HOME/unwired"
    has "$(said)" "to another list, $L"
    rm -r "$HOME/unwired"
}
