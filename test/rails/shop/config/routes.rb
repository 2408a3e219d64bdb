Rails.application.routes.draw do
  resources :orders, only: %i[index show update] do
    get :average, on: :member
  end
  root "orders#index"
end
